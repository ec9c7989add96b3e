# An MT548 answers five messages. The first table whose tests it passes is the one.
cancellationStatus:
  title: Status of a request to cancel
  kind: cancellation-status
  direction: out
  iso20022: sese.027
  iso15022: { MT548 }
  when: { GENL/23G: [CAST] }
  assumed:
    GENL/20C::SEME: NONREF
    SETTRAN/22F::SETR: TRAD
    CxlReqRef: NONREF
    TxId/AcctOwnrTxId/OthrTxId/Id: NONREF
    TxId/AcctOwnrTxId/SctiesSttlmTxId/TxId: NONREF
  rows:
    CxlReqRef: GENL/LINK[RELA]/20C::RELA text
    TxId/AcctOwnrTxId/SctiesSttlmTxId: [SETTRAN direction, 'GENL/LINK[PREV]/13A::LINK instructionType']
    TxId/AcctOwnrTxId/SctiesSttlmTxId/TxId: GENL/LINK[PREV]/20C::PREV text when SctiesMvmntTp
    TxId/AcctOwnrTxId/OthrTxId/Id: GENL/LINK[PREV]/20C::PREV text
    TxId/AcctOwnrTxId/OthrTxId/MsgNb: GENL/LINK[PREV]/13a::LINK number
    TxId/AcctOwnrTxId/IntraPosMvmntId: GENL/LINK[PREV]/20C::PREV text writeOnly roughly
    TxId/AcctOwnrTxId/SctiesFincgTxId/TxId: GENL/LINK[PREV]/20C::PREV text writeOnly roughly
    TxId: GENL references
    .: [GENL replyHeading, GENL/23G constant CAST]
    PrcgSts/AckdAccptd: GENL/STAT status CPRC//PACK essential
    PrcgSts/Rjctd: GENL/STAT status CPRC//REJT essential
    PrcgSts/Rpr: GENL/STAT status CPRC//REPR essential
    PrcgSts/PdgCxl: GENL/STAT status CPRC//CANP essential
    PrcgSts/Dnd: GENL/STAT status CPRC//DEND essential
    PrcgSts/Canc: GENL/STAT status CPRC//CAND essential
    PrcgSts/Prtry: GENL/STAT status CPRC essential
    TxDtls: . reportedTerms informative

modificationStatus:
  title: Status of a request to change an instruction
  kind: modification-status
  direction: out
  iso20022: sese.031
  iso15022: { MT548 }
  when: { GENL/23G: [INST], GENL/STAT/25D::TPRC: [] }
  assumed: { GENL/20C::SEME: NONREF, ReqRef: NONREF }
  rows:
    ReqRef: GENL/LINK[RELA]/20C::RELA text
    ReqDtls/Ref/AcctOwnrTxId: GENL/LINK[PREV]/20C::PREV text
    ReqDtls/Ref: GENL references
    .: [GENL replyHeading, GENL/23G constant INST, SETTRAN ownAccount informative]
    PrcgSts/AckdAccptd: GENL/STAT status TPRC//PACK essential
    PrcgSts/Rjctd: GENL/STAT status TPRC//REJT essential
    PrcgSts/Cmpltd: GENL/STAT status TPRC//MODC essential
    PrcgSts/Pdg: GENL/STAT status TPRC//MOPN essential
    PrcgSts/Dnd: GENL/STAT status TPRC//DEND essential
    PrcgSts/Prtry: GENL/STAT status TPRC essential

queryStatus:
  title: Status of a query
  direction: out
  iso20022: sese.022
  iso15022: { MT548 }
  when: { GENL/23G: [INST], GENL/STAT/25D::SPRC: [] }
  assumed: { GENL/20C::SEME: NONREF, QryDtls/Ref: NONREF }
  rows:
    QryDtls/Ref: GENL/LINK[RELA]/20C::RELA text
    QryDtls/MsgNb: GENL/LINK[RELA]/13a::LINK number
    .: [GENL replyHeading, GENL/23G constant INST]
    PrcgSts/AckdAccptd: GENL/STAT status SPRC//PACK essential
    PrcgSts/Rjctd: GENL/STAT status SPRC//REJT essential
    PrcgSts/Prtry: GENL/STAT status SPRC essential

moveStatus:
  title: Status of a change of asset status
  direction: out
  iso20022: semt.014
  iso15022: { MT548 }
  when: { GENL/23G: [INST], 'GENL/LINK[RELA]/13A::LINK': [524] }
  assumed: { GENL/20C::SEME: NONREF, TxId/AcctOwnrTxId: NONREF }
  rows:
    TxId/AcctOwnrTxId: GENL/LINK[RELA]/20C::RELA text
    TxId: GENL references
    TxId/AcctSvcrTxId: GENL/LINK[PREV]/20C::PREV text
    .:
      - GENL replyHeading
      - GENL/23G constant INST
      - GENL/LINK[RELA]/13A::LINK constant 524
      - GENL instructionStatuses
    TxDtls: . reportedTerms informative

status:
  title: Status of a settlement instruction
  kind: settlement-status
  direction: out
  iso20022: sese.024
  iso15022: { MT548 }
  when: { GENL/23G: [INST] }
  assumed: { GENL/20C::SEME: NONREF, TxId/AcctOwnrTxId: NONREF }
  rows:
    TxId/AcctOwnrTxId: GENL/LINK[RELA]/20C::RELA text
    TxId: GENL references
    TxId/AcctSvcrTxId: GENL/LINK[PREV]/20C::PREV text
    TxDtls: . reportedTerms informative
    .:
      - GENL replyHeading
      - GENL/23G constant INST
      - GENL/LINK[RELA]/13A::LINK instructionType
      - GENL instructionStatuses
