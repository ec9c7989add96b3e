move:
  title: Change of asset status
  kind: asset-status-change
  direction: in
  iso20022: semt.013
  iso15022: { MT524 }
  when: { GENL/23G: [NEWM] }
  rows:
    .: [GENL heading, GENL/23G constant NEWM, . move]
    NbCounts: GENL numbering
    Lnkgs: GENL/LINK link

cancelledMove:
  title: Request to cancel a change of asset status
  direction: in
  iso20022: sese.020
  having: AcctOwnrTxId/IntraPosMvmntId
  iso15022: { MT524 }
  when: { GENL/23G: [CANC] }
  rows:
    AcctOwnrTxId/IntraPosMvmntId: GENL/LINK[PREV]/20C::PREV text essential
    .: [GENL replyHeading, GENL/23G constant CANC, INPOSDET ownAccount]
    AcctSvcrTxId: GENL/LINK[RELA]/20C::RELA text
    TxDtls: [INPOSDET trade informative, INPOSDET securityDetails informative, INPOSDET holding informative]

confirmedMove:
  title: Confirmation of a change of asset status
  kind: asset-status-confirmation
  direction: out
  iso20022: semt.015
  iso15022: { MT508 }
  when: { GENL/23G: [NEWM] }
  assumed: { GENL/20C::SEME: NONREF }
  rows:
    .: [GENL replyHeading, GENL/23G constant NEWM, . move]
    AddtlParams/PrtlSttlm: INPOSDET/22F::PARS code
    AddtlParams/AcctOwnrTxId: GENL/LINK[RELA]/20C::RELA text
    AddtlParams/CorpActnEvtId: GENL/20C::CORP text
    AddtlParams: GENL references
    AddtlParams/PrvsPrtlConfId: GENL/LINK[PREV]/20C::PREV text when PrtlSttlm
    AddtlParams/AcctSvcrTxId: GENL/LINK[PREV]/20C::PREV text unless PrtlSttlm

withdrawnMove:
  title: Withdrawal of the confirmation of a change of asset status
  direction: out
  iso20022: semt.020
  having: Ref/IntraPosMvmntConfId
  iso15022: { MT508 }
  when: { GENL/23G: [CANC] }
  rows:
    Ref/IntraPosMvmntConfId: GENL/LINK[PREV]/20C::PREV text essential
    .: [GENL replyHeading, GENL/23G constant CANC, INPOSDET ownAccount]
