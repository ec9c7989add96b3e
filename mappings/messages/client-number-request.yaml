kind: client-number-request
title: Instruction about a client number (NKK)
direction: in
layouts:
  kdpw:
    types: { acmt.rqc.001.03 }
fields:
  - include: shared/revocable.yaml
  - include: shared/client-number.yaml
