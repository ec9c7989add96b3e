kind: disclosure-status
title: Status of a disclosure of holders
direction: out
layouts:
  kdpw:
    types: { seev.sts.001.01 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: eventId, kdpw: CorpActnEvtId }
  - { field: statuses, type: statuses, kdpw: InstrSts }
