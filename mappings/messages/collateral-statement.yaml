kind: collateral-statement
title: Report of the collateral register
direction: out
layouts:
  kdpw:
    types: { colr.sm1.002.03 }
fields:
  - include: shared/reply.yaml
  - field: day
    type: day
    kdpw: GnlInf/StmtDt
  - field: member
    kdpw: ClrgMmbId/KDPWMmbId
  - field: holdings
    kdpw: StmtForAcct/ColrDtls
    rows:
      - field: balanceType
        kdpw: BalTp
      - field: isin
        kdpw: ISIN
      - field: currency
        kdpw: Ccy
      - field: place
        kdpw: SfkpgPlc
      - field: account
        kdpw: KDPWSafAcct
      - field: balance
        type: figure
        kdpw: Bal
      - field: marketPrice
        type: figure
        kdpw: MktPric
      - field: collateralPrice
        type: figure
        kdpw: ClctdPric
      - field: marketValue
        type: figure
        kdpw: AvlblMktVal
      - field: collateralValue
        type: figure
        kdpw: AvlblClctdVal
  - field: requirements
    kdpw: StmtForAcct/RqrmntDtls
    rows:
      - field: balanceType
        kdpw: BalTp
      - field: required
        type: figure
        kdpw: ReqrdAmt
      - field: covered
        type: figure
        kdpw: CvrdAmt
      - field: calculationId
        kdpw: ClctnRef
