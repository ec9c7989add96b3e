kind: modification-status
title: Status of a request to change an instruction
direction: out
layouts:
  kdpw:
    types: { sese.stt.001.01 }
    unless: { path: GnlInf/OprCd, is: [CANC] }
  iso15022:
    types: { MT548 }
    when: { path: GENL/STAT/25D::TPRC }
  iso20022:
    root: SctiesSttlmCondModStsAdvc
    types: { sese.031.001.07 }
fields:
  - include: shared/reply.yaml
  - kdpw: { path: GnlInf/OprCd, otherwise: SETT }
    iso15022: { path: GENL/23G, codec: messageFunction, otherwise: INST }
  - field: relatedRef
    kdpw: GnlInf/Lnk/RltdRef
    iso15022: { path: GENL/<ReqRef>, default: NONREF }
    iso20022: { path: ReqRef/Id, default: NONREF }
  - field: instructionRef
    kdpw: GnlInf/Lnk/PrvsRef
    iso15022: GENL/<AcctOwnrTxId>
    iso20022: ReqDtls/Ref/AcctOwnrTxId
  - field: servicerRef
    kdpw: GnlInf/Lnk/AcctSvcrRef
    iso15022: GENL/<MktInfrstrctrTxId>
    iso20022: [ReqDtls/Ref/AcctSvcrTxId, { path: ReqDtls/Ref/MktInfrstrctrTxId, readOnly: true }]
  - field: statuses
    type: statuses
    kdpw: InstrSts
    iso15022:
      path: GENL/STAT
      repeats: true
      reasons: &reasons { R001: NRGN, D001: NRGM }
      values: { PACK: <AckdAccptd>, REJT: <Rjctd>, COMP: <Cmpltd>, MOPN: <Pdg>, DEND: <Dnd> }
    iso20022:
      path: PrcgSts
      reasons: *reasons
      values:
        {
          PACK: PrcgSts/AckdAccptd,
          REJT: PrcgSts/Rjctd,
          COMP: PrcgSts/Cmpltd,
          MOPN: PrcgSts/Pdg,
          DEND: PrcgSts/Dnd,
        }
