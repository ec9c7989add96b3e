kind: balance-report
title: Daily report of balances
direction: in
layouts:
  kdpw:
    types: { semt.rc1.001.02 }
fields:
  - include: shared/reply.yaml
  - { field: date, type: day, kdpw: RptDt }
  - field: accounts
    kdpw: AcctDtls
    rows:
      - { field: account, kdpw: KDPWSafAcct }
      - field: balances
        kdpw: BalDtls
        rows:
          - { field: isin, kdpw: ISIN }
          - { field: quantity, type: instructedQuantity, kdpw: OwndQty }
          - { field: errorQuantity, type: instructedQuantity, kdpw: ErrQty }
          - { field: note, kdpw: AddtlInf }
