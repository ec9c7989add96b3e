kind: treasury-report-status
title: Status of a report on Treasury securities
direction: out
layouts:
  kdpw:
    types: { semt.tr2.001.02 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: month, kdpw: RptPrd }
  - { field: statuses, type: statuses, kdpw: RptSts }
  - field: faults
    kdpw: ErrDtls
    rows:
      - { field: isin, kdpw: ISIN }
      - { field: code, kdpw: Rsn/RsnTp }
      - { field: text, kdpw: Rsn/RsnTxt }
