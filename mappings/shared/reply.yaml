# A message whose ISO 20022 body has no reference of its own.
- field: ref
  kdpw: GnlInf/SndrMsgRef
  iso15022: GENL/<BizMsgIdr>
  iso20022: AppHdr/BizMsgIdr
- kdpw: { path: GnlInf/FuncOfMsg, otherwise: NEWM }
- include: shared/header.yaml
