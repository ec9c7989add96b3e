kind: buy-in-notice
title: Notice of a buy-in
direction: out
layouts:
  iso20022:
    root: BuyInNtfctn
    types: { secl.007.001.02 }
fields:
  - include: shared/failed-obligation.yaml
  - { field: buyInId, iso20022: TxId }
  - { field: warning, type: flag, iso20022: NtfctnDtls/WrngInd }
  - { field: deadline, type: day, iso20022: NtfctnDtls/XpctdBuyInDt/Dt }
