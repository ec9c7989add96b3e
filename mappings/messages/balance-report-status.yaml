kind: balance-report-status
title: Status of a report of balances
direction: out
layouts:
  kdpw:
    types: { semt.rc2.001.01 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: date, type: day, kdpw: RptDt }
  - { field: account, kdpw: KDPWSafAcct }
  - { field: statuses, type: statuses, kdpw: RptSts }
  - field: faults
    kdpw: ErrBal
    rows:
      - { field: account, kdpw: KDPWSafAcct }
      - { field: isin, kdpw: ISIN }
      - { field: code, kdpw: Rsn/RsnTp }
      - { field: text, kdpw: Rsn/RsnTxt }
