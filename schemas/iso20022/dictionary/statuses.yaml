# Statuses of instructions and of requests. ../README.md explains the notation.
messages:
  sese.022:
    root: SctiesStsOrStmtQryStsAdvc
    is: QueryStatus
    versions: { '001.07': 2025 }
  sese.024:
    root: SctiesSttlmTxStsAdvc
    is: InstructionStatus
    versions:
      {
        '001.08': 2017,
        '001.09': 2018,
        '001.10': 2019,
        '001.12': 2022,
        '001.13': 2025,
        '001.14': 2026,
        '002.12': 2022,
      }
  sese.027:
    root: SctiesTxCxlReqStsAdvc
    is: CancellationStatus
    versions: { '001.05': 2016, '001.07': 2022, '001.08': 2025, '001.09': 2026 }
  sese.031:
    root: SctiesSttlmCondModStsAdvc
    is: ModificationStatus
    versions: { '001.07': 2016, '001.09': 2022, '001.10': 2025, '001.11': 2026 }

codes:
  RequestAccepted: ADEA OTHR SMPG
  Accepted: ...RequestAccepted, CDCY CDRE CDRG LATE NSTP RQWV
  NotYetProcessed: >-
    ADEA BLOC CAIS CDAC CDEL CDLR CERT COLL CSDH CVAL DENO DOCY FLIM GLOB INBC LACK LALO LIQU MINO MONY MUNO NEXT
    NOFX OTHR YCOL, PREA PRSY since 2022
  ToRepair: >-
    BATC CAEV CASH CASY DDAT DDEA DEPT DMON DQUA DSEC DTRD ICAG ICUS IEXE IIND INPS MINO MUNO NCRR OTHR PHYS PLCE
    REFE RTGS SAFE SDUT SETR SETS TXST
  Rejected: ...ToRepair, ADEA INVB INVE INVL INVN LATE PLIS VALR
  RequestPending: ADEA CDCY CDRE CDRG CONF OTHR
  CancellationPending: ...RequestPending, CDAC INBC
  Unmatched: >-
    ACRU ADEA CLAT CMIS CPCA DCMX DDAT DDEA DELN DEPT DMCT DMON DQUA DSEC DTRA DTRD FRAP ICAG ICUS IEXE IIND INPS
    INVE LATE LEOG MIME NCRR NMAS OTHR PHYS PLCE PLIS PODU REGD RTGS SAFE SETR SETS TXST UNBR
  Unsettled: >-
    ADEA AWMO AWSH BATC BENO BLOC BOTH CAIS CERT CHAS CLAC CLHT CMON COLL CPEC DENO DEPO DISA DKNY DOCC DOCY FLIM
    FROZ GLOB IAAD INBC INCA LAAW LACK LALO LATE LINK LIQU MINO MONY MUNO NCON NEWI NOFX OTHR PART PHCK PHSE PRCY
    PREA PRSY REFS REGT SBLO SDUT SETS YCOL
  NotYetDue: FUTU NMAS REFU TAMM
  PastDue: BYIY CANR CLAT CYCL MLAT OBJT STCD
  HeldByDepository: CDLR CSDH CVAL, PATD PREL since 2022
  Pending: ...Unsettled, ...NotYetDue, ...HeldByDepository, CYCL until 2019
  Failing: ...Unsettled, ...PastDue, ...HeldByDepository
  CancellationRejected: ADEA LATE NRGM NRGN OTHR REFE SAFE
  RequestFaulty: ...CancellationRejected, INVL INVM
  Denied: ADEA CDCY CDRE CDRG DCAN DPRG DREP DSET LATE OTHR
  CancelledOnRequest: CANI OTHR
  QueryRejected: ADEA DSEC LATE MISM OTHR REFE SAFE
  NotKnownYet: OPEN UKWN

components:
  InstructionStatus: >-
    TxId StatusIds, Lnkgs? InformationLink, PrcgSts? ProcessingStatus, IfrrdMtchgSts? MatchingStatus,
    MtchgSts? MatchingStatus, SttlmSts? SettlementStatus, TxDtls? StatusTerms, SplmtryData* Supplement
  CancellationStatus: >-
    CxlReqRef WrappedReference until 2016, CxlReqRef Reference since 2022, TxId? CancellationStatusIds,
    PrcgSts CancellationOutcome, TxDtls? CancellationStatusTerms, SplmtryData* Supplement
  ModificationStatus: >-
    ReqRef WrappedReference until 2016, ReqRef Reference since 2022, AcctOwnr? Owner, ...OptionalAccount,
    ReqDtls? Modification, PrcgSts ModificationOutcome, SplmtryData* Supplement
  QueryStatus: >-
    QryDtls QueryId, AcctOwnr? Owner, ...OptionalAccount, StsOrStmtReqd? StatusOrStatement,
    PrcgSts QueryOutcome, SplmtryData* Supplement

  StatusIds: AcctOwnrTxId Reference, ...InfrastructureIds, CmonId? Reference, NetgSvcPrvdrId? Reference
  CancellationStatusIds: ...InfrastructureIds, NonceId? Reference since 2025, AcctOwnrTxId CancelledReference
  QueryId: MsgNb? MessageNumber, Ref Reference
  StatusOrStatement: StsAdvc AskedStatus | Stmt AskedStatement
  AskedStatement: Nb MessageNumber

  ProcessingStatus: >-
    AckdAccptd Reasons(Accepted) | PdgPrcg Reasons(NotYetProcessed) | Rjctd Reasons(Rejected) |
    Rpr Reasons(ToRepair) | Canc Reasons(CancellationCause) | PdgCxl Reasons(RequestPending) | Prtry OwnStatus |
    CxlReqd OwnReason | ModReqd OwnReason
  MatchingStatus: Mtchd OwnReason | Umtchd Reasons(Unmatched) | Prtry OwnStatus
  SettlementStatus: Pdg Reasons(Pending) | Flng Reasons(Failing) | Prtry OwnStatus
  CancellationOutcome: >-
    PdgCxl Reasons(CancellationPending) | Rjctd Reasons(CancellationRejected) | Rpr Reasons(RequestFaulty) |
    AckdAccptd Reasons(RequestAccepted) | Prtry OwnStatus | Dnd Reasons(Denied) | Canc Reasons(CancelledOnRequest)
  ModificationOutcome: >-
    AckdAccptd Reasons(Accepted) | Rjctd Reasons(RequestFaulty) | Cmpltd OwnReason | Dnd Reasons(Denied) |
    Pdg Reasons(RequestPending) | Prtry OwnStatus
  QueryOutcome: AckdAccptd Reasons(RequestAccepted) | Rjctd Reasons(QueryRejected) | Prtry OwnStatus

  StatusDate: Dt DayOrTime | DtCd NotKnownYet/own
  StatusTerms: >-
    ...TradeIds, PoolId? Reference, CorpActnEvtId? Reference, ...CollateralIds, NonceId? Reference since 2025,
    AcctOwnr? Owner, ...AccountOrWallet, SfkpgPlc? PlaceOfSafekeeping, ...Places, FinInstrmId Security,
    SttlmQty QuantityOrBothFaces, PrtlyRlsdQty? QuantityOrBothFaces since 2022, ...RepeatedPayment, LateDlvryDt? DayOrTime, XpctdSttlmDt? DayOrTime, XpctdValDt? DayOrTime,
    SttlmDt StatusDate, TradDt? TradeDate, AckdStsTmStmp? Time, MtchdStsTmStmp? Time, ...Direction,
    SttlmParams StatusParameters, RcvgSttlmPties? ShortChain, DlvrgSttlmPties? ShortChain,
    Invstr? InvestorOrCountry, QlfdFrgnIntrmy? Party, SttlmInstrPrcgAddtlDtls? Narrative350
  StatusParameters: >-
    HldInd? Hold, SttlmTxCond* ReportedCondition/own, SctiesTxTp ReportedTransactionType/own,
    SttlgCpcty? SettlingCapacity/own, StmpDtyTaxBsis? OwnCode, SctiesRTGS? Indicator, Regn? Registration/own,
    BnfclOwnrsh? Indicator, XpsrTp? Exposure/own, CshClrSys? CashSystem/own, TaxCpcty? TaxCapacity/own,
    RpTp? ReportedRepoChange/own, MktClntSd? MarketSide/own, BlckTrad? BlockTrade/own,
    LglRstrctns? LegalRestriction/own, SttlmSysMtd? SettlementMethod/own, NetgElgblty? Indicator,
    CCPElgblty? Indicator, LttrOfGrnt? Indicator, PrtlSttlmInd? PartialConsent, ElgblForColl? YesNo
  CancellationStatusTerms: >-
    AcctOwnr? Owner, ...AccountOrWallet, FinInstrmId Security, SttlmQty QuantityOrBothFaces,
    ...RepeatedPayment, TradDt? TradeDate, SttlmDt StatusDate,
    DlvrgSttlmPties? ShortChain, RcvgSttlmPties? ShortChain, Invstr? InvestorOrCountry
