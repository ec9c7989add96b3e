# Movements between the sub-balances of one account. ../README.md explains the notation.
messages:
  semt.013:
    root: IntraPosMvmntInstr
    is: MoveInstruction
    versions: { '001.04': 2016, '001.06': 2022, '001.07': 2025 }
  semt.014: { root: IntraPosMvmntStsAdvc, is: MoveStatus, versions: { '001.08': 2025 } }
  semt.015: { root: IntraPosMvmntConf, is: MoveConfirmation, versions: { '001.10': 2025 } }

codes:
  ReportedSubBalance: AVAI AWAS BLOK COLA ISSU NOMI OTHR PLED QUAS REGO RSTR SPOS UNRG
  SubBalance: ...ReportedSubBalance, BLCA BLOT BLOV BORR CLEN COLI COLO DIRT DRAW LOAN LODE MARG PECA PEDA TRAN
  MoveRejected: ADEA CAEV DDAT DQUA DSEC INVB INVL INVN LATE MINO MUNO OTHR REFE SAFE VALR
  MovePending: ...Unsettled, ...NotYetDue, CYCL
  MoveFailing: ...Unsettled, ...PastDue

components:
  MoveInstruction: >-
    TxId Reference, CorpActnEvtId? WrappedReference until 2016, CorpActnEvtId? Reference since 2022,
    NbCounts? MoveNumbering, Lnkgs* MoveLink, ...MovedHolding, IntraPosDtls InstructedMove,
    SplmtryData* Supplement
  MoveStatus: >-
    TxId MoveIds, Lkg? SettlementLink, PrcgSts? MoveProcessing, SttlmSts? MoveSettlement, TxDtls? MoveTerms,
    SplmtryData* Supplement
  MoveConfirmation: >-
    AddtlParams? ConfirmedMoveIds, Lkg? SettlementLink, ...MovedHolding, IntraPosDtls ConfirmedMove,
    SplmtryData* Supplement

  MovedHolding: >-
    AcctOwnr? BicOrOwnId, ...AccountOrWallet, SfkpgPlc? Safekeeper, FinInstrmId Security,
    FinInstrmAttrbts? AttributesWithLots
  AttributesWithLots: ...FirstAttributes, QtyBrkdwn* NumberedLot, ...LastAttributes
  NumberedLot: LotNb IssuedNumber, LotQty? Quantity
  MoveNumbering: CurInstrNb Digits3 | TtlNb MoveNumberOfTotal
  MoveNumberOfTotal: CurInstrNb Digits3, TtlOfLkdInstrs Digits3
  MoveLink: ...LinkStart, RefOwnr? BicOrOwnId
  SettlementLink: SctiesSttlmTxId Reference
  MoveIds: AcctOwnrTxId Reference, ...OwnSideIds
  ConfirmedMoveIds: >-
    PrtlSttlm? PartSettled, PrvsPrtlConfId? Reference, AcctOwnrTxId? Reference, AcctSvcrTxId? Reference,
    PoolId? Reference, CorpActnEvtId? Reference, MktInfrstrctrTxId? Reference,
    CtrPtyMktInfrstrctrTxId? Reference, PrcrTxId? Reference
  FromAndTo: BalFr MovedBalance, BalTo MovedBalance, InstrPrcgAddtlDtls? Narrative350
  MovedBalance: Tp SubBalance/own, QtyBrkdwn* MovedLot
  MovedLot: ...LotSize, SctiesSubBalTp? OwnCode
  InstructedMove: Prty? Priority, SttlmQty Quantity, SctiesSubBalId? IssuedNumber, SttlmDt DayOrTime, ...FromAndTo
  ConfirmedMove: >-
    SttldQty Quantity, SctiesSubBalId? IssuedNumber, CollMntrAmt? Charge, PrevslySttldQty? Quantity,
    RmngToBeSttldQty? Quantity, SttlmDt DayOrTime, AvlblDt? DayOrTime, CorpActnEvtTp? EventType/own, ...FromAndTo
  MoveTerms: >-
    PoolId? Reference, AcctOwnr? BicOrOwnId, ...OptionalAccount, FinInstrmId Security, SttlmQty Quantity,
    LotNb? IssuedNumber, SttlmDt DayOrTime, AckdStsTmStmp? Time, BalFr? ReportedSubBalance/own,
    BalTo? ReportedSubBalance/own
  MoveProcessing: >-
    Rjctd MoveFaults | Rpr MoveFaults | Canc Reasons(CancellationCause) | AckdAccptd Reasons(Accepted) |
    Prtry OwnStatus
  MoveFaults: NoSpcfdRsn NoReason | Rsn+ MoveFault
  MoveFault: Cd* MoveRejected/own, AddtlRsnInf? Narrative210
  MoveSettlement: Pdg Reasons(MovePending) | Flng Reasons(MoveFailing) | Prtry OwnStatus
