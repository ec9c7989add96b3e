include:
  - ../../../fixtures/market.yaml
  - ../../../fixtures/markets/clearing-house.yaml
  - ../../../fixtures/markets/otc.yaml
  - ../../../fixtures/markets/energy.yaml
