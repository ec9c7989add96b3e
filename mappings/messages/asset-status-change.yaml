kind: asset-status-change
title: Change of asset status
direction: in
layouts:
  kdpw:
    types: { sese.inp.001.02 }
    needs: [isin, quantity]
  iso15022:
    types: { MT524 }
    when: { path: GENL/23G, is: [NEWM] }
    needs: &needs [account, quantity, settlementDate]
  iso20022:
    root: IntraPosMvmntInstr
    types: { semt.013.001.04 }
    needs: *needs
fields:
  - field: ref
    kdpw: GnlInf/SndrMsgRef
    iso15022: GENL/<TxId>
    iso20022: [TxId, AppHdr/BizMsgIdr]
  - kdpw: { path: GnlInf/FuncOfMsg, otherwise: NEWM }
  - include: shared/header.yaml
  - include: shared/asset-status.yaml
  - field: quantity
    type: quantity
    kdpw: { path: InstrDtls/ReqdSttlmQty, codec: instructedQuantity }
    iso15022: INPOSDET/<SttlmQty>
    iso20022: { path: IntraPosDtls/SttlmQty, codec: plainQuantity }
