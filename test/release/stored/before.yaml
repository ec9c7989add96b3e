name: A day of the gateway and all five institutions, which leaves something open at each
market: market.yaml
define:
  - &shares { isin: PLWISLA00012, tradeDate: 2027-02-25, settlementDate: 2027-03-01, system: rtgs }
  - &short { <<: *shares, units: 70, amount: 3500 }
  - &abroad { <<: *shares, ref: SAME, deliverTo: '0903', units: 100, amount: 5000 }
  - &deposit
    kind: collateral-instruction
    ref: DEPOSIT
    balanceType: OTCL
    settlementDate: 2027-03-01
    currency: PLN
    balance: '500000'
    direction: post
  - &april { type: commodity-order, series: BASE_M-04-27, price: 450 }
  - &hour { type: exchange-order, instrument: RDN4_04-03-2027_H08, price: 410 }
steps:
  # The depository: a trade settled, one unmatched and one failing; a split announced.
  - send: { from: '0902', file: ../../../fixtures/messages/deliver.fin }
  - send: { from: '0903', file: ../../../fixtures/messages/receive-sese023.xml }
  - send:
      { from: '0903', instruction: { <<: *shares, ref: SELL-40, deliverTo: '0902', units: 40, amount: 2000 } }
  - send: { from: '0904', instruction: { <<: *short, ref: SHORT, deliverTo: '0903' } }
  - send: { from: '0903', instruction: { <<: *short, ref: BUY-70, receiveFrom: '0904' } }
  - expect: { to: '0904', ref: SHORT, statuses: PEND/LACK }
  - send: { from: '0901', text: 'Not a message: żółć', refused: X003 }
  - send:
      from: '0940'
      json:
        type: corporate-action
        ref: SPLIT
        eventId: NOTEC-SPLF-1
        event: SPLF
        isin: PLNOTEC00018
        ratio: { new: '2', old: '1' }
        recordDate: '2027-03-02'
        paymentDate: '2027-03-03'
  - expect: { to: '0903', type: seev.031 }

  # A dividend is announced, of which 0903 pays no tax. 0903 also borrows ten bonds.
  - operator: { path: /v1/operator/tax-rates, body: { participant: '0903', account: '09030001', rate: '0' } }
  - send:
      from: '0940'
      json:
        type: corporate-action
        ref: DIVIDEND
        eventId: WISLA-DVCA-1
        event: DVCA
        isin: PLWISLA00012
        amountPerUnit: '2.50'
        taxRate: '19'
        exDate: '2027-03-02'
        recordDate: '2027-03-03'
        paymentDate: '2027-03-04'
  - send:
      from: '0903'
      message: { kind: loan-order, ref: WANT, isin: PLWARTA00329, quantity: { face: '10000' }, feeRate: '5' }
  - send:
      from: '0902'
      message: { kind: loan-request, ref: LEND, operation: OFFR, loanRef: LOAN.1, feeRate: '3.65' }
  - expect: { to: '0903', ref: WANT, type: loan.stp, statuses: OFFR, capture: { offer: offerRef } }
  - send:
      from: '0903'
      message: { kind: loan-request, ref: TAKE, operation: ACPT, loanRef: LOAN.1, offerRef: '{{offer}}' }
  - positions: { '0903': { PLWARTA00329: 110 } }

  # The gateway: two instructions go abroad under one reference, so the second gets one of the hub's.
  - send: { from: '0902', to: '0990', instruction: *abroad }
  - send: { from: '0901', to: '0990', instruction: { <<: *abroad, account: '09010001' } }
  - expect: { to: '0990', type: sese.023, contains: <TxId>V270301000000001</TxId> }

  # The clearing house: a trade for 3 March, a repo without its other side, collateral and a swap.
  - send:
      from: '0950'
      json:
        type: venue-trade
        ref: T-1
        placeOfTrade: XWAR
        isin: PLWISLA00012
        quantity: { units: 1000 }
        price: '50.00'
        buyer: { member: '0901' }
        seller: { member: '0902' }
  - expect: { to: '0950', ref: T-1, statuses: NOVA }
  - send: { from: '0901', file: ../../../fixtures/messages/confirm-repo.xml }
  - call:
      {
        as: operator,
        path: /v1/operator/ccp/otc/fixings,
        text: "date,index,rate\n2026-12-02,WIBOR-3M,3.65\n",
      }
  - send: { from: '0901', to: '0010', message: { <<: *deposit, member: '0901' } }
  - send: { from: '0902', to: '0010', message: { <<: *deposit, member: '0902' } }
  - send: { from: '0970', file: ../../../fixtures/messages/clear-swap.xml }
  - expect: { to: '0970', type: clearingConfirmed }

  # Energy clearing: 1 MW for April.
  - operator: { path: /v1/operator/energy-clearing/prices, body: { series: BASE_M-04-27, price: 450 } }
  - send:
      from: '0950'
      json:
        - { <<: *april, ref: BUY, member: '0912', side: buy, quantity: 1 }
        - { <<: *april, ref: SELL, member: '0911', side: sell, quantity: 1 }
        - { type: commodity-trade, ref: APRIL, buyOrder: BUY, sellOrder: SELL, quantity: 1, price: 450 }

  # The grid: the results of coupling for 2 March.
  - advance: 2027-03-01T12:42
  - send: { from: '0921', file: ../../../fixtures/messages/coupling-results.xml }
  - expect: { to: '0922', type: PWMC, statuses: A01 }

  # The exchange: 10 of 30 MWh sold.
  - advance: 2027-03-02T09:00
  - send: { from: '0911', json: { <<: *hour, ref: OFFER, side: sell, quantity: 30 } }
  - send: { from: '0912', json: { <<: *hour, ref: BID-1, side: buy, quantity: 10 } }
  - expect: { to: '0912', ref: BID-1, type: exchange-trade }
