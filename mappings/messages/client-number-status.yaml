kind: client-number-status
title: Status of an instruction about a client number (NKK)
direction: out
layouts:
  kdpw:
    types: { acmt.stc.001.03 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: statuses, type: statuses, kdpw: InstrSts }
  - include: shared/client-number.yaml
