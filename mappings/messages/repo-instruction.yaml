kind: repo-instruction
title: Instruction to the confirmation platform
direction: in
layouts:
  kdpw:
    types: { secf.ins.001.01 }
fields:
  - field: ref
    kdpw: GnlInf/SndrMsgRef
  - include: shared/header.yaml
  - field: cancels
    kdpw: { path: GnlInf/FuncOfMsg, values: { true: CANC, false: NEWM }, default: false }
  - field: instructionRef
    kdpw: GnlInf/Lnk/PrvsRef
  - field: servicerRef
    kdpw: GnlInf/Lnk/AcctSvcrRef
  - include: shared/repo-terms.yaml
    at: { kdpw: { trade: TradDtls, settlement: SttlmDtls, closing: RpDtls } }
  - field: quantity
    type: instructedQuantity
    kdpw: TradDtls/ReqdSttlmQty
