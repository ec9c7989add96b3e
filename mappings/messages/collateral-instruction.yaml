kind: collateral-instruction
title: Instruction to post or release collateral
direction: in
layouts:
  kdpw:
    types: { colr.ins.001.01 }
fields:
  - field: ref
    kdpw: GnlInf/SndrMsgRef
  - include: shared/header.yaml
  - include: shared/collateral-terms.yaml
