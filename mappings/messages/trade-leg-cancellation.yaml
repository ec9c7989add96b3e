kind: trade-leg-cancellation
title: Cancellation of a novated trade
direction: out
layouts:
  iso20022:
    root: TradLegNtfctnCxl
    types: { secl.002.001.02 }
fields:
  - include: shared/clearing-member.yaml
  - field: account
    iso20022: ClrAcct/Id
  - field: accountType
    iso20022: ClrAcct/Tp
  - field: netting
    iso20022: ClrDtls/SttlmNetgElgblCd
  - include: shared/trade-leg.yaml
    at: { iso20022: { leg: TradLegDtls } }
