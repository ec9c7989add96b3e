allegement:
  title: Allegement
  kind: allegement
  direction: out
  iso20022: sese.028
  iso15022: { MT578 }
  when: { GENL/23G: [NEWM, PREA] }
  expected: ['SETDET/SETPRTY[PSET]']
  rows:
    SttlmTpAndAddtlParams: [TRADDET direction, GENL references]
    SttlmParams/HldInd: GENL/23G flag PREA
    SctiesFincgDtls: REPO repo
    .: [GENL heading, GENL/23G constant NEWM, GENL references, . settlement, SETDET chains]
    TradDtls/AcctOwnrTxId: GENL/LINK[RELA]/20C::RELA text
    OthrBizPties: . additionalParties
    # An allegement is told from either side, so a single depository is the place of settlement.
    DlvrgSttlmPties/Dpstry: SETDET/SETPRTY[PSET] party writeOnly
    RcvgSttlmPties/Dpstry: SETDET/SETPRTY[PSET] party writeOnly

removal:
  title: Removal of an allegement
  kind: allegement-removal
  direction: out
  iso20022: sese.029
  iso15022: { MT578 }
  when: { GENL/23G: [REMO] }
  assumed:
    GENL/20C::SEME: NONREF
    SETDET/22F::SETR: TRAD
    AcctSvcrTxId/TxId: NONREF
  expected: ['SETDET/SETPRTY[PSET]']
  rows:
    AcctSvcrTxId: TRADDET direction
    AcctSvcrTxId/TxId: GENL/LINK[PREV]/20C::PREV text essential
    .: [GENL replyHeading, GENL/23G constant REMO, FIAC ownAccount]
    MktInfrstrctrTxId: GENL/LINK[MITI]/20C::MITI text
    CtrPtyMktInfrstrctrTxId: GENL/LINK[CMIT]/20C::CMIT text
    TxDtls: . repeatedTerms informative
    TxDtls/DlvrgSttlmPties/Dpstry: SETDET/SETPRTY[PSET] party writeOnly
    TxDtls/RcvgSttlmPties/Dpstry: SETDET/SETPRTY[PSET] party writeOnly

withdrawnAllegement:
  title: Withdrawal of an allegement
  direction: out
  iso20022: semt.020
  having: Ref/SctiesSttlmTxAllgmtNtfctnTxId
  iso15022: { MT578 }
  when: { GENL/23G: [CANC] }
  rows:
    Ref/SctiesSttlmTxAllgmtNtfctnTxId: TRADDET direction
    Ref/SctiesSttlmTxAllgmtNtfctnTxId/TxId: GENL/LINK[PREV]/20C::PREV text essential
    .: [GENL replyHeading, GENL/23G constant CANC, FIAC ownAccount]
