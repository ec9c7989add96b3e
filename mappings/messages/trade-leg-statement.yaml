kind: trade-leg-statement
title: Statement of a day's trades
direction: out
layouts:
  iso20022:
    root: TradLegStmt
    types: { secl.003.001.02 }
fields:
  - include: shared/clearing-member.yaml
  - field: reportId
    iso20022: StmtParams/StmtId
  - field: day
    type: date
    iso20022: StmtParams/StmtDtAndTm
  - iso20022: { path: StmtParams/UpdTp, otherwise: DELT }
  - iso20022: { path: StmtParams/Frqcy, otherwise: DAIL }
  - iso20022: { path: StmtParams/ActvtyInd, otherwise: 'true' }
  - field: page
    iso20022: Pgntn/PgNb
  - field: lastPage
    type: flag
    iso20022: Pgntn/LastPgInd
  - field: account
    iso20022: ClrAcct/Id
  - field: accountType
    iso20022: ClrAcct/Tp
  - field: legs
    iso20022: StmtDtls/TradLegsDtls
    rows:
      - include: shared/trade-leg.yaml
        at: { iso20022: { leg: . } }
