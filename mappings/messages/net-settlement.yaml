kind: net-settlement
title: Settled trades inside a net
direction: out
layouts:
  kdpw:
    types: { semt.nta.002.03 }
fields:
  - include: shared/net-result.yaml
