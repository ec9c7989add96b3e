kind: asset-status-confirmation
title: Confirmation of a change of asset status
direction: out
layouts:
  iso15022:
    types: { MT508 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, iso15022: GENL/<AcctOwnrTxId> }
  - include: shared/asset-status.yaml
  - { field: quantity, type: quantity, iso15022: INPOSDET/<SttldQty> }
