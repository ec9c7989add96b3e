kind: collateral-status
title: Status of a collateral instruction
direction: out
layouts:
  kdpw:
    types: { colr.sts.001.03 }
fields:
  - include: shared/reply.yaml
  - field: relatedRef
    kdpw: GnlInf/Lnk/RltdRef
  - field: servicerRef
    kdpw: GnlInf/Lnk/AcctSvcrRef
  - field: statuses
    type: statuses
    kdpw: InstrSts
  - include: shared/collateral-terms.yaml
  - field: payer
    kdpw: Pyer/KDPWMmbId
