# Neutral messages as the rules have sent them in the scenarios and tests. `npm run pin` writes each in every format.

account-status:
  from: '0001'
  to: '0903'
  at: 2027-03-01T09:00
  message:
    kind: account-status
    operation: CGRA
    effectiveDate: 2027-03-02
    owner: '0903'
    ownership: '2'
    participation: DM
    agreement: '01'
    accountType: '01'
    account: KLIENT-1
    name: Kowalska
    clientType: I
    nip: 123-456-32-18
    regon: '123456785'
    country: PL
    relatedRef: RENAME
    statuses: [{ code: PACK, reasons: [] }]
allegement:
  from: '0001'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: allegement
    movement: deliver
    payment: against-payment
    account: '09020001'
    commonRef: BLOCK-7731
    tradeDate: 2027-02-25
    settlementDate: 2027-03-01
    isin: PLWISLA00012
    quantity: { units: '240' }
    amount: { currency: PLN, value: '12078.09' }
    transactionType: TRAD
    placeOfTrade: XWAR
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0903', bic: FLISPLPWXXX }
    receiver: { code: '0902', bic: JANTPLPWXXX }
    seller: { bic: TRATGB2LXXX }
    buyer: { bic: SZKUIE2DXXX, account: FUND-0042 }
    receivingIntermediaries: [{ bic: BARKLULLXXX }]
    tradeConditions: [CDIV]
    hold: false
    system: rtgs
allegement-removal:
  from: '0001'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: allegement-removal
    movement: deliver
    payment: against-payment
    account: '09020001'
    commonRef: BLOCK-7731
    tradeDate: 2027-02-25
    settlementDate: 2027-03-01
    isin: PLWISLA00012
    quantity: { units: '240' }
    amount: { currency: PLN, value: '12078.09' }
    transactionType: TRAD
    placeOfTrade: XWAR
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0903', bic: FLISPLPWXXX }
    receiver: { code: '0902', bic: JANTPLPWXXX }
    seller: { bic: TRATGB2LXXX }
    buyer: { bic: SZKUIE2DXXX, account: FUND-0042 }
    receivingIntermediaries: [{ bic: BARKLULLXXX }]
    tradeConditions: [CDIV]
    hold: false
    system: rtgs
    allegementRef: '0001000000000002'
asset-status-confirmation:
  from: '0001'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: asset-status-confirmation
    relatedRef: BLOCK
    account: '09020001'
    isin: PLWISLA00012
    quantity: { units: '9990' }
    fromStatus: AVAI
    toStatus: BLOK
    settlementDate: 2027-03-01
balance-report-status:
  from: '0001'
  to: '0901'
  at: 2027-03-02T09:00
  message:
    kind: balance-report-status
    relatedRef: WRONG
    date: 2027-03-01
    account: '09010001'
    statuses:
      - code: REJT
        reasons: [{ code: S001, text: 'PLWISLA00012: Reported 10000, booked 10025.' }]
    faults:
      - isin: PLWISLA00012
        code: S001
        text: Reported 10000, booked 10025.
        account: '09010001'
      - { isin: PLNOTEC00018, code: S001, text: 'Reported 0, booked 2000.', account: '09010001' }
      - { isin: PLWARTA00329, code: S001, text: 'Reported 0, booked 100.', account: '09010001' }
      - isin: XSBUG0020307
        code: S002
        text: Reported 0, booked 1000000.
        account: '09010001'
buy-in-confirmation:
  from: '0001'
  to: '0902'
  at: 2027-03-08T09:00
  message:
    kind: buy-in-confirmation
    buyInId: '1'
    member: '0902'
    servicerRef: '1'
    obligationRef: SELL
    isin: PLWISLA00012
    settlementDate: 2027-03-01
    date: 2027-03-08
    quantity: { units: '2000' }
    amount: { currency: PLN, value: '100000.00' }
    remainingQuantity: { units: '0' }
    cost: { currency: PLN, value: '102000.00' }
    compensation: { currency: PLN, value: '-2000.00' }
buy-in-notice:
  from: '0001'
  to: '0904'
  at: 2027-03-08T06:00
  message:
    kind: buy-in-notice
    buyInId: '2'
    member: '0904'
    servicerRef: '5'
    obligationRef: LONG
    isin: PLWARTA00329
    settlementDate: 2027-03-01
    warning: true
    deadline: 2027-03-08
    quantity: { units: '10', face: '10000' }
    amount: { currency: PLN, value: '9900.00' }
buy-in-status:
  from: '0001'
  to: '0902'
  at: 2027-03-08T09:00
  message:
    kind: buy-in-status
    relatedRef: EXEMPT
    status: REJT
    reason: NDUE
    text: SHORT-IN is not a receipt whose seller has failed past the extension period.
cancellation-status:
  from: '0001'
  to: '0903'
  at: 2027-03-01T09:00
  message:
    kind: cancellation-status
    relatedRef: X1
    instructionRef: NET
    servicerRef: '4'
    statuses:
      - code: REJT
        reasons: [{ code: P001, text: P001 Only the CCP can cancel the CCP's instruction. }]
clearing-account-status:
  from: '0010'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: clearing-account-status
    operation: CRRA
    owner: '0901'
    ownership: '2'
    participation: UR
    agreement: '01'
    accountType: '01'
    account: KLIENT-1
    clientNumber: '00000001'
    settlementOwner: '0901'
    settlementAccount: '09010002'
    relatedRef: OPEN
    statuses: [{ code: PACK, reasons: [] }]
    effectiveDate: 2027-03-01
clearing-acknowledgement:
  from: '0010'
  to: '0970'
  at: 2027-03-01T09:00
  message:
    kind: clearing-acknowledgement
    relatedRef: SWAP-1
    correlationId: DEAL-1
    correlationScheme: urn:example:correlation-id
    status: QUEUED
clearing-confirmed:
  from: '0010'
  to: '0970'
  at: 2027-03-01T09:00
  message:
    kind: clearing-confirmed
    relatedRef: SWAP-1
    correlationId: DEAL-1
    correlationScheme: urn:example:correlation-id
    status: Accepted
    dealId: DEAL-1
    cleared: [{ bic: BURSPLPWXXX, tradeId: '1' }, { bic: JANTPLPWXXX, tradeId: '2' }]
clearing-refused:
  from: '0010'
  to: '0970'
  at: 2027-03-01T09:00
  message:
    kind: clearing-refused
    relatedRef: SWAP-1
    correlationId: DEAL-1
    correlationScheme: urn:example:correlation-id
    status: Rejected
    reason: DUPL
    text: The deal DEAL-1 is already Accepted. Only one that was rejected for its account, or as not yet sent for clearing, may be sent again.
client-number-status:
  from: '0010'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: client-number-status
    operation: CRNK
    owner: '0901'
    clientType: I
    nip: '1234563218'
    country: PL
    relatedRef: NKK
    statuses: [{ code: PACK, reasons: [] }]
    clientNumber: '00000001'
collateral-statement:
  from: '0010'
  to: '0901'
  at: 2027-03-02T19:00
  message:
    kind: collateral-statement
    day: 2027-03-02
    member: '0901'
    holdings:
      - balanceType: MARI
        place: CEDELULL
        balance: '20000.00'
        marketPrice: '4.30'
        collateralPrice: '4.30'
        marketValue: '86000.00'
        collateralValue: '86000.00'
      - balanceType: MARS
        currency: PLN
        balance: '30000.00'
        marketPrice: '1'
        collateralPrice: '1'
        marketValue: '30000.00'
        collateralValue: '30000.00'
      - balanceType: MARS
        isin: PLWARTA00329
        account: '09010001'
        balance: '100'
        marketPrice: '1000'
        collateralPrice: '950'
        marketValue: '100000.00'
        collateralValue: '95000.00'
    requirements:
      - { balanceType: MARI, required: '0.00', covered: '86000.00', calculationId: '3' }
      - { balanceType: MARS, required: '120000.00', covered: '125000.00', calculationId: '4' }
collateral-status:
  from: '0010'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: collateral-status
    member: '0901'
    balanceType: MARI
    settlementDate: 2027-03-02
    balance: '20000'
    direction: post
    currency: EUR
    place: CEDELULL
    agentBic: BURSPLPWXXX
    relatedRef: BONDS-IN
    servicerRef: '4'
    statuses: [{ code: PEND, reasons: [] }]
cover-status:
  from: '0040'
  to: '0912'
  at: 2027-03-03T12:30
  message:
    kind: cover-status
    relatedRef: BARRED
    status: REJT
    reason: GDEF
    text: 0912 is in default.
    goods: '0.00'
    supplementary: '4313.61'
    steps:
      [
        'Goods: 0 MWh x 450.00, with 23% VAT: 0.00',
        'sell at 450.00 against 450.00: (0.00 x 1.2 + 21) x 167 MWh = 3507.00',
        'Supplementary, with 23% VAT: 4313.61',
      ]
disclosure:
  from: '0001'
  to: '0940'
  at: 2027-03-05T15:00
  message:
    kind: disclosure
    eventId: NOTEC-DSCL-1
    isin: PLNOTEC00018
    owner: '0901'
    account: '09010001'
    holders: [{ number: '1', name: Fundusz Łąka, country: PL, quantity: { units: '5000' } }]
disclosure-status:
  from: '0001'
  to: '0901'
  at: 2027-03-05T09:00
  message:
    kind: disclosure-status
    eventId: NOTEC-DSCL-1
    relatedRef: TOO-MANY
    statuses:
      - code: REJT
        reasons: [{ code: CA11, text: Only 5000 of the record date's holding is not yet disclosed. }]
document-receipt:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:56
  message:
    kind: document-receipt
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: GCE
    relatedVersion: 1
    status: A01
    reasons: [{ code: A01 }]
election-cancellation-status:
  from: '0001'
  to: '0903'
  at: 2027-03-04T09:00
  message:
    kind: election-cancellation-status
    eventId: WISLA-EXRI-1
    eventType: EXRI
    relatedRef: WITHDRAW
    optionNumber: '001'
    optionType: EXER
    statuses: [{ code: CANP, reasons: [] }]
election-status:
  from: '0001'
  to: '0903'
  at: 2027-03-04T09:00
  message:
    kind: election-status
    eventId: WISLA-EXRI-1
    eventType: EXRI
    relatedRef: TOO-MANY
    optionNumber: '001'
    optionType: EXER
    statuses: [{ code: CAND, reasons: [{ code: CANI }] }]
energy-clearing-notice:
  from: '0040'
  to: '0912'
  at: 2027-03-03T14:00
  message:
    kind: energy-clearing-notice
    status: CLSD
    subject: BASE_W-12-27
    side: buy
    quantity: 1
    price: '450.00'
    text: One unit of WEEK is closed.
energy-invoice:
  from: '0040'
  to: '0911'
  at: 2027-04-01T14:00
  message:
    kind: energy-invoice
    id: 7
    number: 0040/2027/000007
    category: sales
    seller: '0911'
    buyer: '0040'
    issuedOn: 2027-04-01
    dueOn: 2027-04-15
    periodFrom: 2027-04-01
    periodTo: 2027-04-01
    corrects: 0040/2027/000001
    lines: [{ text: A rebate, net: '-100.00', vat: '-23.00' }]
    currency: PLN
    net: '-100.00'
    vat: '-23.00'
    gross: '-123.00'
energy-margin-report:
  from: '0040'
  to: '0912'
  at: 2027-03-02T15:30
  message:
    kind: energy-margin-report
    day: 2027-03-02
    status: CALL
    calls: [{ margin: supplementary, amount: '326682.00', dueBy: 2027-03-03T12:30:00+01:00 }]
    standing: called
    cash: '600000.00'
    arrears: '0.00'
    pledged: '0.00'
    goodsCover: '0.00'
    supplementaryCover: '0.00'
    settlementMargin: '0.00'
    supplementaryMargin: '926682.00'
    free: '-326682.00'
    plan: [{ day: 2027-03-03, amount: '1230.00' }]
energy-payment:
  from: '0040'
  to: '0913'
  at: 2027-04-01T14:00
  message:
    kind: energy-payment
    id: 4
    purpose: delivery
    subject: 2027-04-01
    client: SOUTH
    amount: { currency: PLN, value: '63468.00' }
    dueOn: 2027-04-01
    status: PAID
entitlement-advice-exri:
  from: '0001'
  to: '0903'
  at: 2027-03-10T21:00
  message:
    kind: entitlement-advice
    eventId: WISLA-EXRI-1
    eventType: EXRI
    isin: PLWISLA00020
    description: Żegluga Wiślana rights
    linkedEventId: WISLA-RHDI-1
    account: '09030001'
    notificationRef: '0001000000000023'
    relatedRef: MORE
    owner: '0903'
    safekeeper: KDPWPLPWXXX
    balance: { units: '10000' }
    notes: []
    notificationType: NEWM
    processingType: REOR
    participation: CHOS
    complete: true
    confirmed: true
    options:
      - number: '002'
        type: OVER
        isDefault: false
        note: BnfcOwnrId//CLIENT-9
        prorationRate: '40'
        securities:
          - isin: PLWISLA00038
            direction: CRDT
            paymentDate: 2027-03-11
            description: Żegluga Wiślana series B
            quantity: { units: '200' }
        cash:
          - direction: DBIT
            paymentDate: 2027-03-09
            price: { currency: PLN, value: '20.00' }
            amount: { currency: PLN, value: '10000.00' }
          - { direction: CRDT, amount: { currency: PLN, value: '6000.00' }, paymentDate: 2027-03-11 }
entitlement-advice-splf:
  from: '0001'
  to: '0901'
  at: 2027-03-02T21:00
  message:
    kind: entitlement-advice
    eventId: WISLA-SPLF-1
    eventType: SPLF
    isin: PLWISLA00012
    description: Żegluga Wiślana
    account: '09010001'
    notificationRef: '0001000000000003'
    owner: '0901'
    safekeeper: KDPWPLPWXXX
    balance: { units: '10000' }
    notes: [NmnlValOd//PLN//1.00, NmnlValNew//PLN//0.40]
    notificationType: NEWM
    processingType: REOR
    participation: MAND
    complete: true
    confirmed: true
    options:
      - number: '001'
        type: SECU
        isDefault: true
        fractions: RDDN
        securities:
          - isin: PLWISLA00012
            cfi: ESVUFB
            direction: DBIT
            paymentDate: 2027-03-03
            description: Żegluga Wiślana
            quantity: { units: '10000' }
          - isin: PLWISLA00012
            cfi: ESVUFB
            direction: CRDT
            paymentDate: 2027-03-03
            newToOld: { new: '5', old: '2' }
            description: Żegluga Wiślana
            quantity: { units: '25000' }
        cash: []
event-confirmation-exri:
  from: '0001'
  to: '0903'
  at: 2027-03-11T06:00
  message:
    kind: event-confirmation
    eventId: WISLA-EXRI-1
    eventType: EXRI
    isin: PLWISLA00020
    description: Żegluga Wiślana rights
    linkedEventId: WISLA-RHDI-1
    account: '09030001'
    notificationRef: '0001000000000023'
    relatedRef: MORE
    owner: '0903'
    safekeeper: KDPWPLPWXXX
    balance: { units: '10000' }
    notes: [BnfcOwnrId//CLIENT-9]
    adviceRef: '0001000000000048'
    optionNumber: '002'
    optionType: OVER
    prorationRate: '40'
    securities:
      - isin: PLWISLA00038
        direction: CRDT
        paymentDate: 2027-03-11
        description: Żegluga Wiślana series B
        quantity: { units: '200' }
        postingDate: 2027-03-11
    cash:
      - direction: DBIT
        paymentDate: 2027-03-09
        price: { currency: PLN, value: '20.00' }
        amount: { currency: PLN, value: '10000.00' }
        postingDate: 2027-03-09
      - direction: CRDT
        amount: { currency: PLN, value: '6000.00' }
        paymentDate: 2027-03-11
        postingDate: 2027-03-11
event-confirmation-splf:
  from: '0001'
  to: '0901'
  at: 2027-03-03T06:00
  message:
    kind: event-confirmation
    eventId: WISLA-SPLF-1
    eventType: SPLF
    isin: PLWISLA00012
    description: Żegluga Wiślana
    account: '09010001'
    notificationRef: '0001000000000003'
    owner: '0901'
    safekeeper: KDPWPLPWXXX
    balance: { units: '10000' }
    notes: [NmnlValOd//PLN//1.00, NmnlValNew//PLN//0.40]
    adviceRef: '0001000000000021'
    optionNumber: '001'
    optionType: SECU
    fractions: RDDN
    securities:
      - isin: PLWISLA00012
        cfi: ESVUFB
        direction: DBIT
        paymentDate: 2027-03-03
        description: Żegluga Wiślana
        quantity: { units: '10000' }
        postingDate: 2027-03-03
      - isin: PLWISLA00012
        cfi: ESVUFB
        direction: CRDT
        paymentDate: 2027-03-03
        newToOld: { new: '5', old: '2' }
        description: Żegluga Wiślana
        quantity: { units: '25000' }
        postingDate: 2027-03-03
    cash: []
event-narrative:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: event-narrative
    eventId: NOTEC-SPLF-1
    eventType: SPLF
    isin: PLNOTEC00018
    notes: [The court has registered the split.]
event-notification-exri:
  from: '0001'
  to: '0901'
  at: 2027-03-03T09:00
  message:
    kind: event-notification
    eventId: WISLA-EXRI-1
    eventType: EXRI
    notificationType: REPL
    processingType: REOR
    participation: CHOS
    isin: PLWISLA00020
    maxQuantity: { units: '3000' }
    options:
      - isDefault: false
        withdrawalAllowed: true
        changeAllowed: true
        responseDeadline: 2027-03-08T15:00:00+01:00
        debitDate: 2027-03-09
        actionPeriod: { from: 2027-03-04, to: 2027-03-08 }
        cash: [{ direction: DBIT, paymentDate: 2027-03-09, price: { currency: PLN, value: '20.00' } }]
        number: '001'
        type: EXER
        features: [QREC]
        securities:
          - isin: PLWISLA00020
            direction: DBIT
            paymentDate: 2027-03-11
            description: Żegluga Wiślana rights
          - isin: PLWISLA00038
            direction: CRDT
            paymentDate: 2027-03-11
            newToOld: { new: '1', old: '10' }
            price: { currency: PLN, value: '20.00' }
            description: Żegluga Wiślana series B
      - isDefault: false
        withdrawalAllowed: true
        changeAllowed: true
        responseDeadline: 2027-03-08T15:00:00+01:00
        debitDate: 2027-03-09
        actionPeriod: { from: 2027-03-04, to: 2027-03-08 }
        cash: [{ direction: DBIT, paymentDate: 2027-03-09, price: { currency: PLN, value: '20.00' } }]
        number: '002'
        type: OVER
        features: [PROR, QREC]
        securities:
          - isin: PLWISLA00038
            direction: CRDT
            paymentDate: 2027-03-11
            price: { currency: PLN, value: '20.00' }
            description: Żegluga Wiślana series B
      - number: '003'
        type: LAPS
        isDefault: true
        securities:
          - isin: PLWISLA00020
            direction: DBIT
            paymentDate: 2027-03-11
            description: Żegluga Wiślana rights
    complete: true
    confirmed: true
    linkedEventId: WISLA-RHDI-1
    description: Żegluga Wiślana rights
    previousRef: '0001000000000017'
event-notification-splf:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: event-notification
    eventId: WISLA-SPLF-1
    eventType: SPLF
    notificationType: NEWM
    processingType: REOR
    participation: MAND
    isin: PLWISLA00012
    options:
      - number: '001'
        type: SECU
        isDefault: true
        fractions: RDDN
        securities:
          - isin: PLWISLA00012
            cfi: ESVUFB
            direction: DBIT
            paymentDate: 2027-03-03
            description: Żegluga Wiślana
          - isin: PLWISLA00012
            cfi: ESVUFB
            direction: CRDT
            paymentDate: 2027-03-03
            newToOld: { new: '5', old: '2' }
            description: Żegluga Wiślana
    complete: true
    confirmed: true
    recordDate: 2027-03-02
    description: Żegluga Wiślana
    notes: [NmnlValOd//PLN//1.00, NmnlValNew//PLN//0.40]
event-withdrawal:
  from: '0001'
  to: '0901'
  at: 2027-03-05T09:00
  message:
    kind: event-withdrawal
    eventId: WISLA-SPLF-1
    eventType: SPLF
    isin: PLWISLA00012
    description: Żegluga Wiślana
    participation: MAND
    complete: true
    confirmed: true
    reason: WITH
exchange-notice:
  from: '0020'
  to: '0911'
  at: 2027-10-30T08:00
  message:
    kind: exchange-notice
    status: XTRA
    subject: RDN7_31-10-2027_H08
    until: 2027-10-30T08:10:00+02:00
    text: Orders are taken, but do not trade.
exchange-order-status:
  from: '0020'
  to: '0913'
  at: 2027-03-01T14:00
  message:
    kind: exchange-order-status
    relatedRef: a02
    orderId: 2
    orderRef: a02
    status: LOCL
    reason: ESUS
    instrument: 2027-03-01T19:00Z/2027-03-01T20:00Z
    side: buy
    price: '9.00'
    remaining: '10'
    filled: '0'
    validity: session
    portfolio: SWEDEN
    expiresAt: 2027-03-01T19:00:00+01:00
exchange-reply:
  from: '0020'
  to: '0911'
  at: 2027-10-29T07:00
  message:
    kind: exchange-reply
    relatedRef: EARLY
    status: REJT
    reason: EPHA
    text: BASE_31-10-2027 is not being traded now.
exchange-results:
  from: '0020'
  to: '0911'
  at: 2027-03-24T14:30
  message:
    kind: exchange-results
    market: RPM-OZE
    day: 2027-03-23
    indices: { TGEozea: '59.50', TGEozeaTP: '65.00' }
    instruments:
      - instrument: PMOZE_A
        session: { trades: 2, volume: '200000', low: '58.00', high: '60.00', average: '59.50', mean: '59.00' }
        continuous:
          { trades: 1, volume: '50000', low: '58.00', high: '58.00', average: '58.00', mean: '58.00' }
        offSession:
          trades: 1
          volume: '20000'
          low: '65.00'
          high: '65.00'
          average: '65.00'
          mean: '65.00'
          cleared: 1
          uncleared: 0
        auctions:
          - at: 2027-03-23T11:00:00+01:00
            price: '60.00'
            volume: '150000'
            rule: sell-surplus
            seed: 2
        closingAsk: '60.00'
exchange-statement:
  from: '0020'
  to: '0911'
  at: 2027-11-02T09:00
  message:
    kind: exchange-statement
    week: 2027-10-25
    balance: '55643.73'
    outstanding: '55643.73'
    dueOn: 2027-11-04
    status: ISSD
exchange-trade:
  from: '0020'
  to: '0913'
  at: 2027-03-01T14:00
  message:
    kind: exchange-trade
    relatedRef: b01
    status: FILL
    tradeId: 1
    market: XBID
    instrument: 2027-03-01T19:00Z/2027-03-01T20:00Z
    clearedAs: [IDM_01-03-27_H21]
    tradeKind: cross-border
    tradedAt: 2027-03-01T14:00:00+01:00
    deliveryDay: 2027-03-01
    side: buy
    portfolio: LITHUANIA
    quantity: '5'
    price: '9.75'
    currency: EUR
    value: '48.75'
formal-rejection:
  from: '0001'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: formal-rejection
    relatedRef: FAULTY
    relatedType: MT543
    path: FIAC/36B::SETT
    code: X001
    line: '8'
    text: The value "many" is not a number.
formal-rejection-of-election:
  from: '0001'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: formal-rejection
    relatedRef: FAULTY
    relatedType: MT565
    event: { eventId: ISSUE, eventType: EXRI }
    path: CAINST/36B::QINS
    code: X001
    line: '8'
    text: The value "many" is not a number.
formal-rejection-of-json:
  from: '0020'
  to: '0911'
  at: 2027-03-01T09:00
  message:
    kind: formal-rejection
    relatedRef: FAULTY
    relatedType: exchange-order
    path: quantity
    code: X001
    line: '8'
    text: The value "many" is not a number.
fund-notice:
  from: '0010'
  to: '0901'
  at: 2027-03-01T11:00
  message:
    kind: fund-notice
    event: replenishment
    member: '0901'
    part: exchange
    amount: { currency: PLN, value: '30000.00' }
    direction: debit
    paymentId: '4'
    dueAt: 2027-03-01T13:00:00+01:00
    status: PEND
    calculationId: '9'
grid-notice:
  from: '0030'
  to: '0922'
  at: 2027-03-01T12:56
  message:
    kind: grid-notice
    relatedRef: FIXING
    status: A01
    text: The prices are recorded.
holdings-statement:
  from: '0001'
  to: '0901'
  at: 2027-03-01T21:00
  message:
    kind: holdings-statement
    statementNumber: '1'
    frequency: DAIL
    account: '09010001'
    active: true
    page: { number: 1, last: true }
    date: 2027-03-01
    holdings:
      - isin: PLNOTEC00018
        quantity: { units: '2000' }
        available: { units: '2000' }
        breakdown: []
      - isin: PLWARTA00329
        quantity: { units: '100', face: '100000' }
        available: { units: '0', face: '0' }
        notAvailable: { units: '100', face: '100000' }
        breakdown: [{ status: COLO, quantity: { units: '100', face: '100000' } }]
      - isin: PLWISLA00012
        quantity: { units: '10000' }
        available: { units: '10000' }
        breakdown: []
      - isin: XSBUG0020307
        quantity: { face: '1000000' }
        available: { face: '1000000' }
        breakdown: []
ida-order-status:
  from: '0020'
  to: '0911'
  at: 2027-03-01T15:20
  message:
    kind: ida-order-status
    relatedRef: LARGE
    orderId: 4
    auction: IDA1
    day: 2027-03-02
    status: EXPD
    reason: EPRB
ida-result:
  from: '0020'
  to: '0912'
  at: 2027-03-01T15:00
  message:
    kind: ida-result
    auction: IDA1
    day: 2027-03-02
    status: PREL
    prices:
      [
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        '70.00',
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
      ]
    volumes:
      [
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '65',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
        '0',
      ]
    curtailedPeriods: []
    fills: [{ orderRef: DEMAND, period: 49, quantity: '65' }]
    paradoxicallyRejected: []
modification-status:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: modification-status
    relatedRef: C1
    instructionRef: HELD
    servicerRef: '1'
    statuses: [{ code: PACK, reasons: [] }]
net-position-report:
  from: '0010'
  to: '0901'
  at: 2027-03-01T19:00
  message:
    kind: net-position-report
    reportId: '9'
    day: 2027-03-01
    page: '1'
    lastPage: true
    member: '0901'
    positions:
      - isin: PLWARTA00329
        settlementDate: 2027-03-04
        movement: receive
        quantity: { units: '50', face: '50000' }
        amount: { currency: PLN, value: '-49020.14' }
        account: '09010001'
        accountType: HOUS
        depository: KDPWPLPWXXX
net-settlement:
  from: '0010'
  to: '0901'
  at: 2027-03-01T10:30
  message:
    kind: net-settlement
    netId: '2'
    instructionRef: '0010000000000009'
    account: '09010001'
    isin: PLWARTA00329
    settlementDate: 2027-03-01
    statuses: [{ code: STLD, reasons: [] }]
    reportId: '5'
    day: 2027-03-01
    page: '1'
    lastPage: true
    trades:
      - legId: '2'
        executionRef: RP0000000001
        orderRef: REPO-7
        side: sell
        quantity: { units: '50', face: '50000' }
        settledQuantity: { units: '50', face: '50000' }
        status: STLD
net-status:
  from: '0010'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: net-status
    netId: '2'
    instructionRef: '0010000000000009'
    account: '09010001'
    isin: PLWARTA00329
    settlementDate: 2027-03-01
    statuses: [{ code: PEND, reasons: [{ code: FUTU }] }]
    reportId: '3'
    day: 2027-03-01
    page: '1'
    lastPage: true
    trades:
      - legId: '2'
        executionRef: RP0000000001
        orderRef: REPO-7
        side: sell
        quantity: { units: '50', face: '50000' }
        settledQuantity: { units: '0', face: '0' }
        status: PEND
notification-accepted:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:42
  message:
    kind: notification-accepted
    day: 2027-03-02
    unit: JB_NURT000000001
    operator: OR_NURT000000001
    party: PO_NURT000000001
    relatedRef: DOC
    relatedWireId: 0921_ZUSE_0000000000
    status: P
    remarks: []
    series:
      - unit: JB_PILICA0000001
        operator: OR_PILICA0000001
        quantities:
          [
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
            '5',
          ]
        status: P
notification-refused:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:42
  message:
    kind: notification-refused
    day: 2027-03-02
    unit: JB_NURT000000001
    operator: OR_NURT000000001
    party: PO_NURT000000001
    relatedRef: DOC
    relatedWireId: 0921_ZUSE_0000000000
    status: O
    version: 1
    remarks: [The version must be above 1.]
obligation-report:
  from: '0010'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: obligation-report
    reportId: '1'
    day: 2027-03-01
    page: '1'
    lastPage: true
    member: '0901'
    settlementAccount: '09010001'
    obligations:
      - isin: PLWARTA00329
        settlementDate: 2027-03-01
        movement: deliver
        quantity: { units: '50', face: '50000' }
        amount: { currency: PLN, value: '49000.00' }
        netId: '2'
        placeOfTrade: OC
        accountType: HOUS
        payment: against-payment
off-session-status:
  from: '0020'
  to: '0911'
  at: 2027-05-28T14:00
  message:
    kind: off-session-status
    relatedRef: UNCONFIRMED
    dealId: 1
    status: CNCL
    reason: EUNC
    text: The other side has not confirmed it.
    instrument: CO2-2027
    buyer: '0912'
    seller: '0911'
    quantity: '10'
    price: '300.00'
    cleared: true
otc-notification-auction:
  from: '0010'
  to: '0902'
  at: 2027-03-05T10:15
  message:
    kind: otc-notification
    sequence: '24'
    notification: AUCTION
    content:
      auctionIdentifier: '1'
      auctionStart: 2027-03-05T10:15:00+01:00
      auctionClose: 2027-03-05T10:45:00+01:00
      auctionResults: 2027-03-05T11:00:00+01:00
      segments:
        - segmentId: PLN
          units: '1'
          trade:
            - product: IRS
              currency: PLN
              index: WIBOR-3M
              direction: PAY
              notional: '10000000.00'
              rate: '0.04'
              startDate: 2026-12-04
              endDate: 2028-12-04
otc-notification-auction-notice:
  from: '0010'
  to: '0902'
  at: 2027-03-05T10:00
  message:
    kind: otc-notification
    sequence: '21'
    notification: AUCTION_NOTICE
    content:
      auctionIdentifier: '1'
      auctionStart: 2027-03-05T10:15:00+01:00
      auctionClose: 2027-03-05T10:45:00+01:00
      auctionResults: 2027-03-05T11:00:00+01:00
otc-notification-auction-result:
  from: '0010'
  to: '0903'
  at: 2027-03-05T10:45
  message:
    kind: otc-notification
    sequence: '30'
    notification: AUCTION_RESULT
    content:
      auctionIdentifier: '1'
      segmentId: PLN
      status: WON
      account: PA-0903-1
      units: '1'
      price: '85000.00'
      settlementAmount: '-85000.00'
otc-notification-auction-timeout:
  from: '0010'
  to: '0902'
  at: 2027-03-05T10:45
  message:
    kind: otc-notification
    sequence: '26'
    notification: AUCTION_TIMEOUT
    content:
      auctionIdentifier: '1'
      auctionEnd: 2027-03-05T10:45:00+01:00
      participant: '0902'
      segmentId: PLN
      lastError: []
otc-notification-automatic-termination-summary:
  from: '0010'
  to: '0901'
  at: 2027-03-02T18:30
  message:
    kind: otc-notification
    sequence: '9'
    notification: AUTOMATIC_TERMINATION_SUMMARY
    content:
      account: PA-0901-1
      terminationDate: 2027-03-02
      trade:
        - { tradeId: '1', account: PA-0901-1, dealId: D, internalDealId: BUR-17 }
        - { tradeId: '4', account: PA-0901-1, dealId: OPPOSITE }
otc-notification-ondemand-response:
  from: '0010'
  to: '0901'
  at: 2027-03-05T10:00
  message:
    kind: otc-notification
    sequence: '23'
    notification: ONDEMAND_RESPONSE
    content: { auctionIdentifier: '1', projectedAuctionStart: 2027-03-05T10:15:00+01:00 }
otc-notification-ondemand-result:
  from: '0010'
  to: '0901'
  at: 2027-03-05T10:45
  message:
    kind: otc-notification
    sequence: '27'
    notification: ONDEMAND_RESULT
    content:
      auctionIdentifier: '1'
      status: OFFERED
      currency: PLN
      price: '85000.00'
      acceptanceDeadline: 2027-03-05T11:00:00+01:00
otc-notification-participant-state:
  from: '0010'
  to: '0901'
  at: 2027-03-03T09:00
  message:
    kind: otc-notification
    sequence: '24'
    notification: PARTICIPANT_STATE
    content:
      participant: '0901'
      status: UNPAID
      currency: PLN
      paymentDate: 2027-03-03
      payment: '1382429.73'
otc-notification-report:
  from: '0010'
  to: '0901'
  at: 2027-03-01T18:30
  message:
    kind: otc-notification
    sequence: '6'
    notification: REPORT
    content:
      reportName: TRADES
      reportDate: 2027-03-01
      page: '1'
      lastPage: 'true'
      row:
        - tradeId: '1'
          account: PA-0901-1
          dealId: DEAL-1
          internalDealId: BUR-17
          product: IRS
          currency: PLN
          index: WIBOR-3M
          direction: PAY
          notional: '10000000.00'
          rate: '0.04'
          startDate: 2026-12-04
          endDate: 2028-12-04
          markToMarket: '17568.49'
otc-notification-settlements:
  from: '0010'
  to: '0901'
  at: 2027-03-01T18:30
  message:
    kind: otc-notification
    sequence: '5'
    notification: SETTLEMENTS
    content:
      initialMargin: '68787.35'
      marginCollateral: '0.00'
      marginCalculation: '1'
      fundContribution: '1000000.00'
      fundCollateral: '0.00'
      fundCalculation: '2'
      currency: PLN
      businessDate: 2027-03-01
      paymentDate: 2027-03-02
      balance:
        - account: PA-0901-1
          markToMarket: '17568.49'
          variationMargin: '17568.49'
          priceAlignment: '0.00'
          adjustments: '0.00'
          coupons: '0.00'
          fees: '0.00'
          settlementAmount: '17568.49'
      settlementAmount: '17568.49'
      payment: '1086355.84'
otc-notification-trade-state:
  from: '0010'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: otc-notification
    sequence: '1'
    notification: TRADE_STATE
    content:
      account: PA-0901-1
      dealId: DEAL-1
      internalDealId: BUR-17
      status: QUEUED
      reason: COLL
      description: A side has too little collateral.
otc-response:
  from: '0010'
  to: '0901'
  at: 2027-03-02T09:00
  message:
    kind: otc-response
    relatedRef: WHAT-IF
    status: COMP
    contentType: externalReport
    content:
      reportName: HYPOTHETICAL
      reportDate: 2027-03-02
      page: '1'
      lastPage: 'true'
      row:
        - { account: PA-0901-1, currency: PLN, initialMargin: '293910.64', markToMarket: '31329.54' }
      marginBefore: '68787.35'
      marginAfter: '293910.64'
      collateralLimit: '568787.35'
penalty-report:
  from: '0001'
  to: '0903'
  at: 2027-03-01T21:00
  message:
    kind: penalty-report
    page: { number: 1, last: true }
    reportId: DAIL-2027-03-01
    date: 2027-03-01
    frequency: DAIL
    period: { from: 2027-03-01, to: 2027-03-01 }
    servicer: KDPWPLPWXXX
    currencies:
      - currency: PLN
        party: FLISPLPWXXX
        net: { currency: PLN, value: '60.00' }
        counterparties:
          - party: JANTPLPWXXX
            net: { currency: PLN, value: '60.00' }
            penalties:
              - id: '1'
                type: SEFP
                method: SECU
                status: ACTV
                amount: { currency: PLN, value: '60.00' }
                dayCount: '1'
                days:
                  - date: 2027-03-01
                    isin: PLWISLA00012
                    missingData: false
                    amount: { currency: PLN, value: '60.00' }
                instructionRef: BUY
                servicerRef: '2'
pending-statement:
  from: '0001'
  to: '0902'
  at: 2027-03-03T21:00
  message:
    kind: pending-statement
    statementNumber: '3'
    frequency: DAIL
    account: '09020001'
    active: true
    page: { number: 1, last: true }
    date: 2027-03-03
    instructions:
      - instructionRef: '0010000000000040'
        servicerRef: '8'
        movement: deliver
        payment: against-payment
        isin: PLWARTA00329
        quantity: { units: '50', face: '50000' }
        amount: { currency: PLN, value: '49020.14' }
        tradeDate: 2027-03-01
        settlementDate: 2027-03-04
        transactionType: RVPO
        deliverer: { code: '0902', bic: JANTPLPWXXX }
        receiver: { code: '0010', bic: KCCPPLPWXXX }
        statuses: [{ code: MACH, reasons: [] }, { code: PEND, reasons: [{ code: FUTU }] }]
postings-statement:
  from: '0001'
  to: '0902'
  at: 2027-03-01T21:00
  message:
    kind: postings-statement
    statementNumber: '1'
    frequency: DAIL
    account: '09020001'
    active: true
    page: { number: 1, last: true }
    period: { from: 2027-03-01, to: 2027-03-01 }
    instruments:
      - isin: PLNOTEC00018
        opening: { units: '0' }
        closing: { units: '2000' }
        postings:
          - movement: receive
            payment: free
            quantity: { units: '2000' }
            effectiveDate: 2027-03-01
            activity: SETT
            transactionType: MKUP
            note: opening
      - isin: PLWARTA00329
        opening: { units: '0', face: '0' }
        closing: { units: '100', face: '100000' }
        postings:
          - movement: receive
            payment: free
            quantity: { units: '100', face: '100000' }
            effectiveDate: 2027-03-01
            activity: SETT
            transactionType: MKUP
            note: opening
      - isin: PLWISLA00012
        opening: { units: '0' }
        closing: { units: '0' }
        postings:
          - movement: receive
            payment: free
            quantity: { units: '10000' }
            effectiveDate: 2027-03-01
            activity: SETT
            transactionType: MKUP
            note: opening
          - movement: deliver
            payment: against-payment
            quantity: { units: '10000' }
            effectiveDate: 2027-03-01
            instructionRef: '0010000000000020'
            servicerRef: '2'
            activity: SETT
            transactionType: TRAD
            amount: { currency: PLN, value: '500000.00' }
            placeOfClearing: 259400VISTULACCP0028
            tradeDate: 2027-03-01
            settlementDate: 2027-03-01
            receiver: { code: '0010', bic: KCCPPLPWXXX }
      - isin: XSBUG0020307
        opening: { face: '0' }
        closing: { face: '1000000' }
        postings:
          - movement: receive
            payment: free
            quantity: { face: '1000000' }
            effectiveDate: 2027-03-01
            activity: SETT
            transactionType: MKUP
            note: opening
registry-advice:
  from: '0020'
  to: '0912'
  at: 2027-05-28T16:00
  message:
    kind: registry-advice
    relatedRef: OUT
    status: WAIT
    action: transfer-out
    instrument: CO2-2027
    quantity: '400'
repo-status:
  from: '0010'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: repo-status
    movement: receive
    repoType: R1
    isin: PLWARTA00329
    quantity: { units: '50', face: '50000' }
    seller: { code: '0901' }
    buyer: { code: '0902' }
    tradeDate: 2027-03-01
    settlementDate: 2027-03-01
    closingDate: 2027-03-04
    amount: { currency: PLN, value: '49000.00' }
    closingAmount: { currency: PLN, value: '49020.14' }
    placeOfTrade: OC
    tradingMode: ZG
    operation: RE
    payment: against-payment
    sellerClearer: { code: '0901' }
    buyerClearer: { code: '0902', account: '09020001' }
    servicerRef: '4'
    statuses: [{ code: CAND, reasons: [{ code: CANI }] }]
    relatedRef: MISTAKE
    requestRef: UNDO
results-accepted:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:42
  message:
    kind: results-accepted
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: WMC-2
    relatedWireId: 0921_ZWMC_0000000002
    relatedVersion: 2
    status: A01
    reasons: [{ code: A01 }]
results-confirmation:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:52
  message:
    kind: results-confirmation
    final: true
    area: 10YPL-AREA-----S
    series:
      - id: AREA
        business: B09
        inArea: 10YPL-AREA-----S
        unit: MAW
        curve: A03
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points: [{ position: 1, quantity: '200' }]
      - id: NURT
        business: B09
        inArea: 10YPL-AREA-----S
        inParty: 19XGIELDA-NURT-0
        unit: MAW
        curve: A03
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points: [{ position: 1, quantity: '200' }]
      - id: SE
        business: A06
        inArea: 10YPL-AREA-----S
        outArea: 10Y1001A1001A47J
        unit: MAW
        curve: A03
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points: [{ position: 1, quantity: '300' }]
      - id: LT
        business: A06
        inArea: 10YLT-1001A0008Q
        outArea: 10YPL-AREA-----S
        unit: MAW
        curve: A03
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points: [{ position: 1, quantity: '100' }]
      - id: IMPORT
        business: A06
        inArea: 10YPL-AREA-----S
        outArea: 10Y1001A1001A47J
        inParty: 19XGIELDA-NURT-0
        outParty: 46XBALTIC-HUB--J
        unit: MAW
        curve: A03
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points: [{ position: 1, quantity: '300' }]
      - id: INNER
        business: A06
        inArea: 10YPL-AREA-----S
        outArea: 10YPL-AREA-----S
        inParty: 19XGIELDA-FALA-7
        outParty: 19XGIELDA-NURT-0
        unit: MAW
        curve: A03
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points: [{ position: 1, quantity: '100' }]
      - id: EXPORT
        business: A06
        inArea: 10YLT-1001A0008Q
        outArea: 10YPL-AREA-----S
        inParty: 43XNEMUNAS-HUB-1
        outParty: 19XGIELDA-FALA-7
        unit: MAW
        curve: A03
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points: [{ position: 1, quantity: '100' }]
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: WMC-2
    relatedWireId: 0921_ZWMC_0000000002
    relatedVersion: 2
    status: A06
    reasons: [{ code: A06 }]
    start: 2027-03-01T23:00Z
    end: 2027-03-02T23:00Z
results-refused:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:42
  message:
    kind: results-refused
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: WMC-1
    relatedWireId: 0921_ZWMC_0000000001
    relatedVersion: 1
    status: A02
    reason: A54
    reasons:
      - { code: A02 }
      - code: A54
        text: 'Rule 2, H08: the flows of 19XGIELDA-FALA-7 add up to 10, but its position is 0.'
        interval: { start: 2027-03-02T06:00Z, end: 2027-03-02T07:00Z }
      - code: A54
        text: "Rule 6, H08: the exchanges' flows with 10YLT-1001A0008Q add up to -90, but the flow on that border is -100."
        interval: { start: 2027-03-02T06:00Z, end: 2027-03-02T07:00Z }
schedule-accepted:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:56
  message:
    kind: schedule-accepted
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: NURT-2
    relatedWireId: 0921_ZGMC_0000000002
    relatedVersion: 2
    status: A01
    reasons: [{ code: A01 }]
schedule-agreement:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:56
  message:
    kind: schedule-agreement
    final: true
    area: 10YPL-AREA-----S
    series:
      - id: '1'
        business: A06
        inArea: 10YPL-AREA-----S
        inParty: 19XGIELDA-NURT-0
        outArea: 10Y1001A1001A47J
        outParty: 46XBALTIC-HUB--J
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points:
              - { position: 1, quantity: '300' }
              - { position: 2, quantity: '300' }
              - { position: 3, quantity: '300' }
              - { position: 4, quantity: '300' }
              - { position: 5, quantity: '300' }
              - { position: 6, quantity: '300' }
              - { position: 7, quantity: '300' }
              - { position: 8, quantity: '300' }
              - { position: 9, quantity: '300' }
              - { position: 10, quantity: '300' }
              - { position: 11, quantity: '300' }
              - { position: 12, quantity: '300' }
              - { position: 13, quantity: '300' }
              - { position: 14, quantity: '300' }
              - { position: 15, quantity: '300' }
              - { position: 16, quantity: '300' }
              - { position: 17, quantity: '300' }
              - { position: 18, quantity: '300' }
              - { position: 19, quantity: '300' }
              - { position: 20, quantity: '300' }
              - { position: 21, quantity: '300' }
              - { position: 22, quantity: '300' }
              - { position: 23, quantity: '300' }
              - { position: 24, quantity: '300' }
      - id: '2'
        business: A02
        outArea: 10YPL-AREA-----S
        outParty: 19XGIELDA-NURT-0
        inArea: 10YPL-AREA-----S
        inParty: 19XGIELDA-FALA-7
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points:
              - { position: 1, quantity: '100' }
              - { position: 2, quantity: '100' }
              - { position: 3, quantity: '100' }
              - { position: 4, quantity: '100' }
              - { position: 5, quantity: '100' }
              - { position: 6, quantity: '100' }
              - { position: 7, quantity: '100' }
              - { position: 8, quantity: '100' }
              - { position: 9, quantity: '100' }
              - { position: 10, quantity: '100' }
              - { position: 11, quantity: '100' }
              - { position: 12, quantity: '100' }
              - { position: 13, quantity: '100' }
              - { position: 14, quantity: '100' }
              - { position: 15, quantity: '100' }
              - { position: 16, quantity: '100' }
              - { position: 17, quantity: '100' }
              - { position: 18, quantity: '100' }
              - { position: 19, quantity: '100' }
              - { position: 20, quantity: '100' }
              - { position: 21, quantity: '100' }
              - { position: 22, quantity: '100' }
              - { position: 23, quantity: '100' }
              - { position: 24, quantity: '100' }
      - id: '3'
        business: B09
        inArea: 10YPL-AREA-----S
        inParty: 19XGIELDA-NURT-0
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points:
              - { position: 1, quantity: '200' }
              - { position: 2, quantity: '200' }
              - { position: 3, quantity: '200' }
              - { position: 4, quantity: '200' }
              - { position: 5, quantity: '200' }
              - { position: 6, quantity: '200' }
              - { position: 7, quantity: '200' }
              - { position: 8, quantity: '200' }
              - { position: 9, quantity: '200' }
              - { position: 10, quantity: '200' }
              - { position: 11, quantity: '200' }
              - { position: 12, quantity: '200' }
              - { position: 13, quantity: '200' }
              - { position: 14, quantity: '200' }
              - { position: 15, quantity: '200' }
              - { position: 16, quantity: '200' }
              - { position: 17, quantity: '200' }
              - { position: 18, quantity: '200' }
              - { position: 19, quantity: '200' }
              - { position: 20, quantity: '200' }
              - { position: 21, quantity: '200' }
              - { position: 22, quantity: '200' }
              - { position: 23, quantity: '200' }
              - { position: 24, quantity: '200' }
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: NURT-2
    relatedWireId: 0921_ZGMC_0000000002
    relatedVersion: 2
    status: A06
    reasons: [{ code: A06 }]
    start: 2027-03-01T23:00Z
    end: 2027-03-02T23:00Z
schedule-anomaly:
  from: '0030'
  to: '0923'
  at: 2027-03-01T12:56
  message:
    kind: schedule-anomaly
    area: 10YPL-AREA-----S
    series:
      - id: '1'
        business: A06
        outArea: 10YPL-AREA-----S
        outParty: 19XGIELDA-FALA-7
        inArea: 10YLT-1001A0008Q
        inParty: 43XNEMUNAS-HUB-1
        periods:
          - start: 2027-03-01T23:00Z
            end: 2027-03-02T23:00Z
            minutes: 60
            points:
              - { position: 1, quantity: '100' }
              - { position: 2, quantity: '100' }
              - { position: 3, quantity: '100' }
              - { position: 4, quantity: '100' }
              - { position: 5, quantity: '100' }
              - { position: 6, quantity: '100' }
              - { position: 7, quantity: '100' }
              - { position: 8, quantity: '90' }
              - { position: 9, quantity: '100' }
              - { position: 10, quantity: '100' }
              - { position: 11, quantity: '100' }
              - { position: 12, quantity: '100' }
              - { position: 13, quantity: '100' }
              - { position: 14, quantity: '100' }
              - { position: 15, quantity: '100' }
              - { position: 16, quantity: '100' }
              - { position: 17, quantity: '100' }
              - { position: 18, quantity: '100' }
              - { position: 19, quantity: '100' }
              - { position: 20, quantity: '100' }
              - { position: 21, quantity: '100' }
              - { position: 22, quantity: '100' }
              - { position: 23, quantity: '100' }
              - { position: 24, quantity: '100' }
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XIZBA-GROBLA-2
    relatedRef: FALA-1
    relatedWireId: 0923_ZGMC_0000000001
    relatedVersion: 1
    status: A29
    reasons:
      - code: A29
        text: 'The border with 10YLT-1001A0008Q, H08: you have -100, and its operator has -90.'
        interval: { start: 2027-03-02T06:00Z, end: 2027-03-02T07:00Z }
    start: 2027-03-01T23:00Z
    end: 2027-03-02T23:00Z
schedule-refused:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:56
  message:
    kind: schedule-refused
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: NURT-1
    relatedWireId: 0921_ZGMC_0000000001
    relatedVersion: 1
    status: A02
    reason: A09
    reasons:
      - { code: A02 }
      - code: A09
        text: 'The flow with 19XGIELDA-FALA-7, H01: it is 0, but the results have -100. It also fails in H02 H03 H04 H05 H06 H07 H08 H09 H10 H11 H12 H13 H14 H15 H16 H17 H18 H19 H20 H21 H22 H23 H24.'
        interval: { start: 2027-03-01T23:00Z, end: 2027-03-02T00:00Z }
      - code: A54
        text: 'The position, H01: it is 200, but the flows add up to 300. It also fails in H02 H03 H04 H05 H06 H07 H08 H09 H10 H11 H12 H13 H14 H15 H16 H17 H18 H19 H20 H21 H22 H23 H24.'
        interval: { start: 2027-03-01T23:00Z, end: 2027-03-02T00:00Z }
settlement-confirmation-deliver-against-payment:
  from: '0001'
  to: '0902'
  at: 2027-03-24T09:00
  message:
    kind: settlement-confirmation
    relatedRef: LOTS
    servicerRef: '14'
    movement: deliver
    payment: against-payment
    account: '09020001'
    tradeDate: 2027-03-24
    settlementDate: 2027-03-24
    isin: XSBUG0020307
    quantity: { face: '999000' }
    amount: { currency: EUR, value: '999000.00' }
    transactionType: TRAD
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0902', bic: JANTPLPWXXX }
    receiver: { code: '0901', bic: BURSPLPWXXX }
    partial: true
    system: rtgs
    effectiveDate: 2027-03-24
    part: PAIN
    previousQuantity: { face: '0' }
    previousAmount: { currency: EUR, value: '0.00' }
    remainingQuantity: { face: '501000' }
    remainingAmount: { currency: EUR, value: '501000.00' }
settlement-confirmation-deliver-free:
  from: '0001'
  to: '0901'
  at: 2027-03-24T09:00
  message:
    kind: settlement-confirmation
    relatedRef: MORE
    servicerRef: '6'
    movement: deliver
    payment: free
    account: '09010001'
    tradeDate: 2027-03-24
    settlementDate: 2027-03-24
    isin: PLWARTA00329
    quantity: { units: '1', face: '1000' }
    transactionType: COLO
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0901', bic: BURSPLPWXXX }
    receiver: { code: '0903', bic: FLISPLPWXXX }
    system: rtgs
    effectiveDate: 2027-03-24
settlement-confirmation-receive-against-payment:
  from: '0001'
  to: '0903'
  at: 2027-03-10T10:30
  message:
    kind: settlement-confirmation
    relatedRef: '0010000000000010'
    servicerRef: '2'
    movement: receive
    payment: against-payment
    account: '09030001'
    commonRef: NET1
    tradeDate: 2027-03-01
    settlementDate: 2027-03-03
    isin: PLWISLA00012
    quantity: { units: '3000' }
    amount: { currency: PLN, value: '150000.00' }
    transactionType: TRAD
    placeOfTrade: XWAR
    placeOfClearing: 259400VISTULACCP0028
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0010', bic: KCCPPLPWXXX }
    receiver: { code: '0903', bic: FLISPLPWXXX }
    partial: true
    system: batch
    effectiveDate: 2027-03-10
    part: PAIN
    previousQuantity: { units: '0' }
    previousAmount: { currency: PLN, value: '0.00' }
    remainingQuantity: { units: '10000' }
    remainingAmount: { currency: PLN, value: '500000.00' }
settlement-confirmation-receive-free:
  from: '0001'
  to: '0903'
  at: 2027-03-24T09:00
  message:
    kind: settlement-confirmation
    relatedRef: MORE
    servicerRef: '7'
    movement: receive
    payment: free
    account: '09030001'
    tradeDate: 2027-03-24
    settlementDate: 2027-03-24
    isin: PLWARTA00329
    quantity: { units: '1', face: '1000' }
    transactionType: COLI
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0901', bic: BURSPLPWXXX }
    receiver: { code: '0903', bic: FLISPLPWXXX }
    system: rtgs
    effectiveDate: 2027-03-24
settlement-status-cand:
  from: '0001'
  to: '0902'
  at: 2027-03-10T09:00
  message:
    kind: settlement-status
    relatedRef: '0010000000000011'
    servicerRef: '4'
    movement: deliver
    payment: against-payment
    account: '09020001'
    commonRef: NET2
    tradeDate: 2027-03-01
    settlementDate: 2027-03-03
    isin: PLWISLA00012
    quantity: { units: '13000' }
    amount: { currency: PLN, value: '650000.00' }
    transactionType: TRAD
    placeOfTrade: XWAR
    placeOfClearing: 259400VISTULACCP0028
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0902', bic: JANTPLPWXXX }
    receiver: { code: '0010', bic: KCCPPLPWXXX }
    hold: true
    partial: true
    system: batch
    statuses: [{ code: CAND, reasons: [{ code: CANS, text: Ended by buy-in 1 }] }]
settlement-status-nmat:
  from: '0001'
  to: '0901'
  at: 2027-03-24T09:00
  message:
    kind: settlement-status
    relatedRef: OPEN
    servicerRef: '3'
    movement: deliver
    payment: against-payment
    account: '09010001'
    tradeDate: 2027-03-24
    settlementDate: 2027-03-24
    isin: PLWARTA00329
    quantity: { units: '10', face: '10000' }
    amount: { currency: PLN, value: '9900.00' }
    transactionType: REPU
    placeOfTrade: XWAR
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0901', bic: BURSPLPWXXX }
    receiver: { code: '0903', bic: FLISPLPWXXX }
    hold: false
    system: rtgs
    statuses: [{ code: NMAT, reasons: [{ code: TERM, text: 2027-03-26 }] }]
settlement-status-pack:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: settlement-status
    relatedRef: '0010000000000009'
    servicerRef: '2'
    movement: deliver
    payment: against-payment
    account: '09010001'
    commonRef: NET2
    marketRef: RP0000000001
    tradeDate: 2027-03-01
    settlementDate: 2027-03-01
    isin: PLWARTA00329
    quantity: { units: '50', face: '50000' }
    amount: { currency: PLN, value: '49000.00' }
    transactionType: REPU
    placeOfTrade: OC
    placeOfClearing: 259400VISTULACCP0028
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0901', bic: BURSPLPWXXX }
    receiver: { code: '0010', bic: KCCPPLPWXXX }
    hold: false
    partial: true
    system: batch
    statuses: [{ code: PACK, reasons: [] }]
settlement-status-penf:
  from: '0001'
  to: '0904'
  at: 2027-04-07T21:00
  message:
    kind: settlement-status
    relatedRef: I1324
    servicerRef: '1141'
    movement: deliver
    payment: against-payment
    account: '09040001'
    tradeDate: 2027-02-25
    settlementDate: 2027-04-07
    isin: PLWARTA00329
    quantity: { units: '2', face: '1000' }
    amount: { currency: EUR, value: '333.33' }
    transactionType: TRAD
    placeOfSettlement: { code: '0001', bic: KDPWPLPWXXX }
    deliverer: { code: '0904', bic: SZUWPLPWXXX }
    receiver: { code: '0904', bic: SZUWPLPWXXX }
    buyer: { bic: FUNDPLPWXXX }
    receivingIntermediaries: [{ bic: CUSTGB2LXXX }]
    tradeConditions: [CDIV]
    hold: true
    system: batch
    statuses: [{ code: PENF, reasons: [{ code: BOTH }] }]
settlement-status-rejt:
  from: '0001'
  to: '0903'
  at: 2027-03-01T09:00
  message:
    kind: settlement-status
    relatedRef: OUT
    servicerRef: '3'
    movement: deliver
    payment: free
    statuses:
      - code: REJT
        reasons: [{ code: SAFE, text: A004 The account KLIENT-1 is suspended on 2027-03-03. }]
standing-order-list:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: standing-order-list
    relatedRef: LIST
    orders:
      - movement: receive
        payment: free
        account: '09010001'
        isin: PLWISLA00012
        quantity: { units: '25' }
        transactionType: TRAD
        deliverer: { code: '0902' }
        receiver: { code: '0901' }
        startDate: 2027-03-01
        orderRef: DAILY
        servicerRef: '1'
trade-leg-cancellation:
  from: '0010'
  to: '0903'
  at: 2027-03-01T09:00
  message:
    kind: trade-leg-cancellation
    legId: '9'
    tradeId: '5'
    executionRef: T-5
    tradedAt: 2027-03-01T09:00:00+01:00
    settlementDate: 2027-03-03
    isin: PLWISLA00012
    side: buy
    quantity: { units: '7' }
    price: { currency: PLN, value: '49.5' }
    placeOfTrade: XWAR
    tradeType: LKTR
    trader: '0903'
    amount: { currency: PLN, value: '-346.50' }
    member: '0903'
    account: '09030001'
    accountType: HOUS
    netting: NETT
trade-leg-notification:
  from: '0010'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: trade-leg-notification
    legId: '1'
    tradeId: '1'
    executionRef: RP0000000001
    tradedAt: 2027-03-01T00:00:00+01:00
    settlementDate: 2027-03-01
    isin: PLWARTA00329
    side: buy
    quantity: { units: '50', face: '50000' }
    pricePercent: '98'
    placeOfTrade: OC
    tradeType: OFBK
    trader: '0902'
    amount: { currency: PLN, value: '-49000.00' }
    member: '0902'
    account: '09020001'
    accountType: HOUS
    netting: GROS
trade-leg-statement:
  from: '0010'
  to: '0902'
  at: 2027-03-01T19:00
  message:
    kind: trade-leg-statement
    reportId: '7'
    day: 2027-03-01
    page: '1'
    lastPage: true
    member: '0902'
    account: '09020001'
    accountType: HOUS
    legs:
      - legId: '1'
        tradeId: '1'
        executionRef: RP0000000001
        tradedAt: 2027-03-01T00:00:00+01:00
        settlementDate: 2027-03-01
        isin: PLWARTA00329
        side: buy
        quantity: { units: '50', face: '50000' }
        pricePercent: '98'
        placeOfTrade: OC
        tradeType: OFBK
        trader: '0902'
        amount: { currency: PLN, value: '-49000.00' }
      - legId: '4'
        tradeId: '2'
        executionRef: RP0000000001
        tradedAt: 2027-03-01T00:00:00+01:00
        settlementDate: 2027-03-04
        isin: PLWARTA00329
        side: sell
        quantity: { units: '50', face: '50000' }
        price: { currency: PLN, value: '980.4028' }
        placeOfTrade: OC
        tradeType: OFBK
        trader: '0902'
        amount: { currency: PLN, value: '49020.14' }
treasury-report-status:
  from: '0001'
  to: '0901'
  at: 2027-04-12T09:00
  message:
    kind: treasury-report-status
    relatedRef: EMPTY
    month: 2027-03
    statuses:
      - code: REJT
        reasons: [{ code: R998, text: 'PLWARTA00329: You held or dealt in it, but do not report it.' }]
    faults:
      - { isin: PLWARTA00329, code: R998, text: 'You held or dealt in it, but do not report it.' }
venue-trade-status:
  from: '0010'
  to: '0950'
  at: 2027-03-01T09:00
  message:
    kind: venue-trade-status
    relatedRef: T-2
    status: REJT
    reason: A004
    text: 'The clearing account KLIENT-1 is not active on 2027-03-03: suspended.'
verdict-receipt:
  from: '0030'
  to: '0921'
  at: 2027-03-01T12:52
  message:
    kind: verdict-receipt
    day: 2027-03-02
    from: 10XPL-TSO------P
    to: 19XGIELDA-NURT-0
    relatedRef: VERDICT
    relatedWireId: 0922_AWMC_0000000000
    relatedVersion: 1
    status: A01
    reasons: [{ code: A01 }]
work-schedule:
  from: '0020'
  to: '0911'
  at: 2027-10-30T13:00
  message:
    kind: work-schedule
    status: NTFD
    market: RDN
    day: 2027-10-31
    unit: JB_BYSTRZYCA0001
    quantities:
      [
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-32',
        '-32',
        '-32',
        '-32',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-52',
        '-52',
        '-52',
        '-52',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-12',
        '-12',
        '-12',
        '-12',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
        '-2',
      ]
event-notification-dvca:
  from: '0001'
  to: '0902'
  at: 2027-03-01T09:00
  message:
    kind: event-notification
    eventId: WISLA-DVCA-1
    eventType: DVCA
    notificationType: NEWM
    processingType: DISN
    participation: MAND
    complete: true
    confirmed: true
    isin: PLWISLA00012
    exDate: 2027-03-02
    recordDate: 2027-03-03
    options:
      - number: '001'
        type: CASH
        isDefault: true
        cash:
          - {
              direction: CRDT,
              paymentDate: 2027-03-05,
              grossRate: { currency: PLN, value: '2.5' },
              taxRate: '19',
            }
event-confirmation-intr:
  from: '0001'
  to: '0902'
  at: 2027-03-04T06:00
  message:
    kind: event-confirmation
    eventId: INTR.1
    eventType: INTR
    isin: PLWARTA00329
    account: '09020001'
    balance: { units: '100', face: '100000' }
    optionNumber: '001'
    optionType: CASH
    cash:
      - direction: CRDT
        postingDate: 2027-03-04
        interestRate: { percent: '2.5' }
        taxRate: '19'
        grossAmount: { currency: PLN, value: '2500.00' }
        taxAmount: { currency: PLN, value: '475.00' }
        netAmount: { currency: PLN, value: '2025.00' }
        amount: { currency: PLN, value: '2025.00' }
event-reversal:
  from: '0001'
  to: '0902'
  at: 2027-03-05T10:00
  message:
    kind: event-reversal
    eventId: WISLA-DVSE-1
    eventType: DVSE
    isin: PLWISLA00012
    account: '09020001'
    balance: { units: '10000' }
    confirmationRef: '0001000000000031'
    reason: UPAY
    reasonText: The meeting has not approved it
    optionNumber: '001'
    optionType: SECU
    securities:
      [{ direction: DBIT, isin: PLWISLA00012, quantity: { units: '3333' }, postingDate: 2027-03-05 }]
    cash: [{ direction: DBIT, amount: { currency: PLN, value: '15.67' }, postingDate: 2027-03-05 }]
event-status:
  from: '0001'
  to: '0902'
  at: 2027-03-05T06:00
  message:
    kind: event-status
    eventId: WISLA-DVCA-1
    eventType: DVCA
    notificationRef: '0001000000000003'
    statuses: [{ code: PEND, reasons: [{ code: NPAY, text: The issuer has not paid. }] }]
loan-order-status:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: loan-order-status
    relatedRef: WANT
    loanRef: LOAN.1
    offerRef: '2'
    statuses: [{ code: OFFR, reasons: [] }]
    isin: PLWARTA00329
    quantity: { units: '10', face: '10000' }
    openingDate: 2027-03-01
    returnDate: 2027-03-12
    feeRate: '3.65'
loan-request-status:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    kind: loan-request-status
    relatedRef: BACK
    loanRef: LOAN.1
    statuses: [{ code: REJT, reasons: [{ code: TL02, text: LOAN.1 is already being returned. }] }]
loan-status:
  from: '0001'
  to: '0901'
  at: 2027-03-02T06:00
  message:
    kind: loan-status
    relatedRef: WANT
    loanRef: LOAN.1
    statuses: [{ code: OPEN, reasons: [] }]
    isAutomatic: false
    lender: '0902'
    borrower: '0901'
    isin: PLWISLA00012
    quantity: { units: '100' }
    openingDate: 2027-03-01
    feeRate: '7.3'
    value: { currency: PLN, value: '6000.00' }
    required: { currency: PLN, value: '6300.00' }
    collateral: { currency: PLN, value: '5250.00' }
    fee: { currency: PLN, value: '1.00' }
triparty-status:
  from: '0001'
  to: '0901'
  at: 2027-03-01T09:00
  message:
    { kind: triparty-status, relatedRef: SELLER, repoRef: TPRP.2, statuses: [{ code: MACH, reasons: [] }] }
triparty-statement:
  from: '0001'
  to: '0901'
  at: 2027-03-02T21:00
  message:
    kind: triparty-statement
    day: 2027-03-02
    repoRef: TPRP.2
    seller: '0901'
    buyer: '0902'
    closingDate: 2027-03-08
    cash: { currency: PLN, value: '9000.00' }
    interest: { currency: PLN, value: '0.90' }
    value: { currency: PLN, value: '9500.00' }
    collateral:
      - {
          isin: PLWARTA00329,
          quantity: { units: '10', face: '10000' },
          value: { currency: PLN, value: '9500.00' },
        }
