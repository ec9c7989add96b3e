kind: disclosure
title: Disclosure of holders
direction: in
layouts:
  kdpw:
    types: { dscl.ins.001.01 }
fields:
  - include: shared/revocable.yaml
  - { field: notificationRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: eventId, kdpw: CorpActnEvtId }
  - { field: isin, kdpw: ISIN }
  - { field: owner, kdpw: AcctDtls/AcctOwnr }
  - { field: account, kdpw: AcctDtls/AcctId }
  - field: holders
    kdpw: HldrDtls
    rows:
      - { field: number, kdpw: HldrNb }
      - { field: name, kdpw: Nm }
      - { field: address, kdpw: Adr }
      - { field: country, kdpw: CtryOfRes }
      - { field: nip, kdpw: NIP }
      - { field: quantity, type: instructedQuantity, kdpw: Qty }
      - { field: purchaseDate, type: day, kdpw: PurchsDt }
