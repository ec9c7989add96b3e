kind: pending-statement
title: Statement of pending instructions
direction: out
layouts:
  iso15022:
    types: { MT537 }
    unless: { path: GENL/22H::STST, is: [PENA] }
fields:
  - include: shared/statement.yaml
  - iso15022: { path: GENL/22H::STST, otherwise: TRAN }
  - { field: date, type: date, iso15022: GENL/98a::STAT }
  - field: instructions
    iso15022: TRANS
    rows:
      - include: shared/transaction.yaml
      - include: shared/instrument.yaml
        at: { iso15022: { in: TRANSDET } }
      - field: statuses
        type: statuses
        iso15022:
          path: STAT
          repeats: true
          values: { PACK: IPRC//PACK, MACH: MTCH//MACH, NMAT: MTCH//NMAT, PEND: SETT//PEND, PENF: SETT//PENF }
