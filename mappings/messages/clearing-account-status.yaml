kind: clearing-account-status
title: Status of an instruction about a clearing account
direction: out
layouts:
  kdpw:
    types: { acmt.sta.002.02 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: statuses, type: statuses, kdpw: InstrSts }
  - include: shared/clearing-account.yaml
