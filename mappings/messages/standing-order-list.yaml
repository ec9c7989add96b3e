kind: standing-order-list
title: List of standing orders
direction: out
layouts:
  kdpw:
    types: { semt.sgo.001.02 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - field: orders
    kdpw: StgOrdr
    rows:
      - { field: orderRef, kdpw: RltdRef }
      - { field: servicerRef, kdpw: AcctSvcrRef }
      - include: shared/standing-order.yaml
