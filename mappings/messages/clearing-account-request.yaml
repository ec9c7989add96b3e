kind: clearing-account-request
title: Instruction about a clearing account
direction: in
layouts:
  kdpw:
    types: { acmt.rqa.002.02 }
fields:
  - include: shared/revocable.yaml
  - include: shared/clearing-account.yaml
