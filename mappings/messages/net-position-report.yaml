kind: net-position-report
title: Report of net positions
direction: out
layouts:
  iso20022:
    root: NetPos
    types: { secl.004.001.02 }
fields:
  - include: shared/clearing-member.yaml
  - field: reportId
    iso20022: RptParams/NetPosId
  - field: day
    type: date
    iso20022: RptParams/RptDtAndTm
  - iso20022: { path: RptParams/UpdTp, otherwise: COMP }
  - iso20022: { path: RptParams/Frqcy, otherwise: DAIL }
  - iso20022: { path: RptParams/ActvtyInd, otherwise: 'true' }
  - field: page
    iso20022: Pgntn/PgNb
  - field: lastPage
    type: flag
    iso20022: Pgntn/LastPgInd
  - field: positions
    iso20022: NetPosRpt
    rows:
      - field: account
        iso20022: ClrAcct/Id
      - field: accountType
        iso20022: ClrAcct/Tp
      - field: isin
        iso20022: FinInstrmId/ISIN
      - field: amount
        type: credited
        iso20022: NetPosAmt
      - field: quantity
        type: plainQuantity
        iso20022: NetQty
      - field: movement
        iso20022: { path: SctiesMvmntTp, values: { deliver: DELI, receive: RECE } }
      - field: depository
        iso20022: Dpstry/BIC
      - field: settlementDate
        type: day
        iso20022: SttlmDt/Dt
