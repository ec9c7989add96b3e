kind: fund-notice
title: Notice from the guarantee fund
direction: out
layouts:
  kdpw:
    types: { colr.sgf.001.03 }
fields:
  - include: shared/reply.yaml
  - field: member
    kdpw: ClrgMmbId/KDPWMmbId
  - field: event
    kdpw:
      {
        path: FndDtls/EvtTp,
        values:
          {
            update: UPDT,
            call: CALL,
            refund: RFND,
            late-interest: INTR,
            use: USED,
            replenishment: RPLN,
            additional: ADDL,
            reserve: RSRV,
            sale: SALE,
            investment-income: INCM,
            recovery: RCVR,
            leaving: LEAV,
          },
      }
  - field: part
    kdpw:
      {
        path: FndDtls/FndPart,
        values: { exchange: FGRTG, cto: FGRRCTO, exchange-derivatives: FGRGTT, cto-derivatives: FGRTTRCTO },
      }
  - field: amount
    type: money
    kdpw: FndDtls/Amt
  - field: direction
    kdpw: { path: FndDtls/CdtDbtInd, values: { credit: CRDT, debit: DBIT } }
  - field: calculationId
    kdpw: FndDtls/ClctnRef
  - field: paymentId
    kdpw: PmtDtls/PmtRef
  - field: dueAt
    kdpw: PmtDtls/DueDtTm
  - field: status
    kdpw: PmtDtls/StsCd
