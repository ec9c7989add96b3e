kind: treasury-report
title: Monthly report on Treasury securities
direction: in
layouts:
  kdpw:
    types: { semt.tr1.001.02 }
fields:
  - include: shared/reply.yaml
  - { field: month, kdpw: RptPrd }
  - field: instruments
    kdpw: FinInstrmDtls
    rows:
      - { field: isin, kdpw: ISIN }
      - field: sections
        kdpw: Sctn
        rows:
          - { field: section, kdpw: SctnTp }
          - { field: residents, type: number, kdpw: ResTtl }
          - { field: nonResidents, type: number, kdpw: NonResTtl }
          - field: groups
            kdpw: InvstrGrp
            rows:
              - { field: group, kdpw: GrpCd }
              - { field: resident, kdpw: { path: Res, values: { true: Y, false: N } } }
              - { field: face, type: number, kdpw: FaceAmt }
