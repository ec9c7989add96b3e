kind: net-status
title: Status of the trades inside a net
direction: out
layouts:
  kdpw:
    types: { semt.nta.001.02 }
fields:
  - include: shared/net-result.yaml
