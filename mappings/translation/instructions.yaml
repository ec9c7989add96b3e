instruction:
  title: Settlement instruction
  kind: settlement-instruction
  direction: in
  iso20022: sese.023
  iso15022:
    MT540: { SttlmTpAndAddtlParams/SctiesMvmntTp: RECE, SttlmTpAndAddtlParams/Pmt: FREE }
    MT541: { SttlmTpAndAddtlParams/SctiesMvmntTp: RECE, SttlmTpAndAddtlParams/Pmt: APMT }
    MT542: { SttlmTpAndAddtlParams/SctiesMvmntTp: DELI, SttlmTpAndAddtlParams/Pmt: FREE }
    MT543: { SttlmTpAndAddtlParams/SctiesMvmntTp: DELI, SttlmTpAndAddtlParams/Pmt: APMT }
  when: { GENL/23G: [NEWM, PREA] }
  expected: ['SETDET/SETPRTY[PSET]']
  rows:
    SttlmParams/HldInd/Ind: GENL/23G flag PREA essential
    SttlmTpAndAddtlParams/RcncltnInd: GENL/23G::SUB flag RECO essential
    SttlmTpAndAddtlParams: GENL references
    NbCounts: GENL numbering
    Lnkgs: GENL/LINK[PREV|PREA|RELA|ASRF|POOL|MITI] link
    .: [GENL heading, GENL/23G constant NEWM, . settlement, SETDET chains]
    StgSttlmInstrDtls: SETDET standingChains writeOnly

cancellation:
  title: Request to cancel an instruction
  kind: cancellation-request
  direction: in
  iso20022: sese.020
  iso15022:
    MT540: { AcctOwnrTxId/SctiesSttlmTxId/SctiesMvmntTp: RECE, AcctOwnrTxId/SctiesSttlmTxId/Pmt: FREE }
    MT541: { AcctOwnrTxId/SctiesSttlmTxId/SctiesMvmntTp: RECE, AcctOwnrTxId/SctiesSttlmTxId/Pmt: APMT }
    MT542: { AcctOwnrTxId/SctiesSttlmTxId/SctiesMvmntTp: DELI, AcctOwnrTxId/SctiesSttlmTxId/Pmt: FREE }
    MT543: { AcctOwnrTxId/SctiesSttlmTxId/SctiesMvmntTp: DELI, AcctOwnrTxId/SctiesSttlmTxId/Pmt: APMT }
  when: { GENL/23G: [CANC] }
  assumed:
    GENL/20C::SEME: NONREF
    SETDET/22F::SETR: TRAD
    AcctOwnrTxId/SctiesSttlmTxId/TxId: NONREF
  expected: ['SETDET/SETPRTY[PSET]']
  rows:
    AcctOwnrTxId/SctiesSttlmTxId/TxId: GENL/LINK[PREV]/20C::PREV text essential
    .:
      - GENL replyHeading
      - GENL/23G constant CANC
      - GENL/LINK[PREV]/13A::LINK instructionType
      - GENL references
      - FIAC ownAccount
    AcctSvcrTxId: GENL/LINK[RELA]/20C::RELA text
    FxCxl: SETDET/22F::FXCX code FXYE=true FXNO=false
    TxDtls: . repeatedTerms informative

modification:
  title: Request to change an instruction
  kind: modification-request
  direction: in
  iso20022: sese.030
  iso15022: { MT530 }
  when: { GENL/23G: [NEWM] }
  assumed: { GENL/20C::SEME: NONREF }
  rows:
    .: [GENL replyHeading, GENL/23G constant NEWM, GENL ownAccount]
    ReqDtls: REQD modification
    AddtlInf: ADDINFO modifiedTerms

query:
  title: Query about the status of instructions
  kind: status-query
  direction: in
  iso20022: sese.021
  iso15022: { MT549 }
  when: { GENL/23G: [NEWM], GENL/13A::REQU: [548] }
  assumed:
    GENL/20C::SEME: NONREF
    GENL/13A::REQU: '548'
    StsAdvcReqd/Refs/AcctOwnrTxId: NONREF
  rows:
    .: [GENL replyHeading, GENL/23G constant NEWM, GENL ownAccount]
    StsAdvcReqd/Nb: GENL/13A::REQU number
    StsAdvcReqd/Refs: REF namedInstruction
