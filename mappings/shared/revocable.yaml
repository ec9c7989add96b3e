# The heading of a request that can be taken back.
- { field: ref, kdpw: GnlInf/SndrMsgRef }
- field: withdrawal
  kdpw: { path: GnlInf/FuncOfMsg, values: { true: CANC }, otherwise: NEWM }
- include: shared/header.yaml
- { field: previousRef, kdpw: GnlInf/Lnk/PrvsRef }
