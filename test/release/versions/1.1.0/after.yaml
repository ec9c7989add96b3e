name: What before.yaml left open goes on
market: market.json
define:
  - &shares { isin: PLWISLA00012, tradeDate: 2027-02-25, settlementDate: 2027-03-01, system: rtgs }
steps:
  - send:
      {
        from: '0902',
        instruction: { <<: *shares, ref: BUY-40, receiveFrom: '0903', units: 40, amount: 2000 },
      }
  - expect: { to: '0903', ref: SELL-40, statuses: [MACH, STLD] }
  - operator:
      path: /v1/operator/securities
      body: { action: register, participant: '0904', isin: PLWISLA00012, quantity: 70 }
  - expect: { to: '0904', ref: SHORT, statuses: STLD }

  # The answer from abroad finds the second sender, under its own reference.
  - send:
      from: '0990'
      to: '0901'
      message:
        kind: settlement-status
        ref: ANSWER
        relatedRef: V270301000000001
        statuses: [{ code: MACH, reasons: [] }]
  - expect: { to: '0901', ref: SAME, statuses: MACH }

  # The rest of the offer is still in the book.
  - send:
      from: '0912'
      json:
        {
          type: exchange-order,
          ref: BID-2,
          instrument: RDN4_04-03-2027_H08,
          side: buy,
          quantity: 25,
          price: 415,
        }
  - advance: 2027-03-02T16:00
  - expect: { to: '0912', ref: BID-2, type: exchange-trade, fields: { quantity: 20, price: 410 } }

  # 21.00 a MWh for 720 MWh, with 23% VAT.
  - expect:
      { to: '0911', type: energy-margin-report, fields: { day: '2027-03-02', supplementaryMargin: 18597.6 } }

  - advance: 2027-03-03T19:00
  - positions:
      # The novated trade has settled, and 2,000 shares have been split in two.
      '0901': { PLWISLA00012: 11000, PLNOTEC00018: 4000 }
      '0902': { PLWISLA00012: 8940 } # 10,000 - 100 + 40 - 1,000
      '0903': { PLWISLA00012: 10130 } # 10,000 + 100 - 40 + 70

  # The swap is still valued each day.
  - call:
      as: '0901'
      path: /v1/ccp/otc/settlements
      fields: { settlements: [{ day: 2027-03-01 }, { day: 2027-03-02 }, { day: 2027-03-03 }] }

  # The grid has been notified of both trades: 10 + 20 MW in each quarter of H08.
  - call:
      as: '0911'
      path: /v1/grid/notifications?day=2027-03-04
      fields: { notifications: [{ series: [{ unit: JB_BYSTRZYCA0001, quantities: [-30, -30, -30, -30] }] }] }

  # 10,130 shares bring 25,325 without tax. The borrower passes on the coupon of 2.5% on 10,000.
  - operator:
      {
        path: /v1/operator/cash,
        body: { action: fund, participant: '0940', currency: PLN, amount: '100000' },
      }
  - advance: 2027-03-04T11:00
  - expect: { to: '0903', type: seev.036, contains: '<PstngAmt Ccy="PLN">25325.00<' }
  - call: { as: '0902', path: /v1/claims, fields: { claims: [{ amount: '250.00', status: STLD }] } }
  - call: { as: '0902', path: /v1/loans, fields: { loans: [{ ref: LOAN.1, status: OPEN }] } }
