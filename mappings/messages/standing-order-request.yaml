kind: standing-order-request
title: Standing order
direction: in
layouts:
  kdpw:
    types: { sese.sgo.001.02 }
fields:
  - include: shared/reply.yaml
  - { field: operation, kdpw: OprDtls/OprCd }
  - { field: previousRef, kdpw: GnlInf/Lnk/PrvsRef }
  - include: shared/standing-order.yaml
