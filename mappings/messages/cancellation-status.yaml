kind: cancellation-status
title: Status of a request to cancel
direction: out
layouts:
  kdpw:
    types: { sese.stt.001.01 }
    when: { path: GnlInf/OprCd, is: [CANC] }
  iso15022:
    types: { MT548 }
    when: { path: GENL/23G, is: [CAST] }
  iso20022:
    root: SctiesTxCxlReqStsAdvc
    types: { sese.027.001.05 }
    blocks: { TxId: [instructionRef] }
fields:
  - include: shared/reply.yaml
  - kdpw: { path: GnlInf/OprCd, otherwise: CANC }
    iso15022: { path: GENL/23G, codec: messageFunction, otherwise: CAST }
  - field: relatedRef
    kdpw: GnlInf/Lnk/RltdRef
    iso15022: { path: GENL/<CxlReqRef>, default: NONREF }
    iso20022: { path: CxlReqRef/Id, default: NONREF }
  - field: instructionRef
    kdpw: GnlInf/Lnk/PrvsRef
    iso15022: GENL/<OthrTxId/Id>
    iso20022:
      - TxId/AcctOwnrTxId/OthrTxId/Id
      - { path: TxId/AcctOwnrTxId/SctiesSttlmTxId/TxId, readOnly: true }
  - field: servicerRef
    kdpw: GnlInf/Lnk/AcctSvcrRef
    iso15022: GENL/<MktInfrstrctrTxId>
    iso20022: [TxId/AcctSvcrTxId, { path: TxId/MktInfrstrctrTxId, readOnly: true }]
  - field: statuses
    type: statuses
    kdpw: InstrSts
    iso15022:
      path: GENL/STAT
      repeats: true
      reasons: &reasons { R001: NRGN, D001: NRGM }
      values: { PACK: <AckdAccptd>, REJT: <Rjctd>, COMP: <Canc>, CANP: <PdgCxl>, DEND: <Dnd>, REPR: <Rpr> }
    iso20022:
      path: PrcgSts
      reasons: *reasons
      values:
        {
          PACK: PrcgSts/AckdAccptd,
          REJT: PrcgSts/Rjctd,
          COMP: PrcgSts/Canc,
          CANP: PrcgSts/PdgCxl,
          DEND: PrcgSts/Dnd,
          REPR: PrcgSts/Rpr,
        }
