kind: account-request
title: Instruction about an account at the depository
direction: in
layouts:
  kdpw:
    types: { acmt.rqa.001.03 }
fields:
  - include: shared/revocable.yaml
  - include: shared/account.yaml
  - include: shared/client.yaml
    at: { kdpw: { in: AcctDtls/RglrAcctInf } }
  - field: partialSettlement
    kdpw: { path: AcctDtls/RglrAcctInf/PrtlSttlmInd, values: { true: PART, false: NPAR } }
