kind: obligation-report
title: Report of settlement obligations
direction: out
layouts:
  iso20022:
    root: SttlmOblgtnRpt
    types: { secl.010.001.02 }
fields:
  - include: shared/clearing-member.yaml
  - field: reportId
    iso20022: RptParams/RptId
  - field: day
    type: date
    iso20022: RptParams/RptDtAndTm
  - field: page
    iso20022: Pgntn/PgNb
  - field: lastPage
    type: flag
    iso20022: Pgntn/LastPgInd
  - field: settlementAccount
    iso20022: DlvryAcct/Id
  - field: obligations
    iso20022: RptDtls/SttlmOblgtnDtls
    rows:
      - field: netId
        iso20022: SttlmOblgtnId
      - field: isin
        iso20022: FinInstrmId/ISIN
      - field: settlementDate
        type: date
        iso20022: IntnddSttlmDt/Dt
      - field: quantity
        type: plainQuantity
        iso20022: Qty
      - field: amount
        type: credited
        iso20022: SttlmAmt
      - field: placeOfTrade
        type: market
        iso20022: PlcOfTrad
      - field: accountType
        iso20022: ClrAcctTp
      - field: movement
        iso20022: { path: SctiesMvmntTp, values: { deliver: DELI, receive: RECE } }
      - field: payment
        iso20022: { path: Pmt, values: { free: FREE, against-payment: APMT } }
