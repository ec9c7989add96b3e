kind: account-status
title: Status of an instruction about an account at the depository
direction: out
layouts:
  kdpw:
    types: { acmt.sta.001.03 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: statuses, type: statuses, kdpw: InstrSts }
  - include: shared/account.yaml
  - include: shared/client.yaml
    at: { kdpw: { in: AcctDtls/RglrAcctInf } }
  - field: partialSettlement
    kdpw: { path: AcctDtls/RglrAcctInf/PrtlSttlmInd, values: { true: PART, false: NPAR } }
