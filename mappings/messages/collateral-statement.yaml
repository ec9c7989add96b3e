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
        type: number
        kdpw: Bal
      - field: marketPrice
        type: number
        kdpw: MktPric
      - field: collateralPrice
        type: number
        kdpw: ClctdPric
      - field: marketValue
        type: number
        kdpw: AvlblMktVal
      - field: collateralValue
        type: number
        kdpw: AvlblClctdVal
  - field: requirements
    kdpw: StmtForAcct/RqrmntDtls
    rows:
      - field: balanceType
        kdpw: BalTp
      - field: required
        type: number
        kdpw: ReqrdAmt
      - field: covered
        type: number
        kdpw: CvrdAmt
      - field: calculationId
        kdpw: ClctnRef
