include:
  - ../../../fixtures/market.yaml
  - ../../../fixtures/markets/clearing-house.yaml
  - ../../../fixtures/markets/otc.yaml
  - ../../../fixtures/markets/energy.yaml
  - ../../../fixtures/markets/gateway.yaml

instruments:
  - { isin: PLWARTA00329, coupons: [{ paymentDate: 2027-03-04, percent: '2.5' }] }

participants:
  - { code: '0902', lending: { accounts: ['09020001'] } }
