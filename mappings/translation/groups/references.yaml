# Sequence A. In a group, a row holds wherever both the element and the field exist.
heading:
  TxId: 20C::SEME text
  AppHdr/BizMsgIdr: 20C::SEME text
  AppHdr/CreDt: 98a::PREP creationTime
  AppHdr/CpyDplct: 23G::SUB code

replyHeading:
  AppHdr/BizMsgIdr: 20C::SEME text
  AppHdr/CreDt: 98a::PREP creationTime
  AppHdr/CpyDplct: 23G::SUB code

# References that mean the same in every message, each in a LINK of its own.
references:
  CmonId: LINK[COMM]/20C::COMM text
  UnqTxIdr: LINK[TRRF]/20U::TRRF text
  TradId: ['LINK[TRRF]/20C::TRRF text', 'LINK[TRRF]/20U::TRRF text readOnly']
  PoolId: LINK[POOL]/20C::POOL text
  CorpActnEvtId: LINK[CORP]/20C::CORP text
  CollTxId: LINK[COLR]/20C::COLR text
  ClntCollInstrId: LINK[CLCI]/20C::CLCI text
  ClntTrptyCollTxId: LINK[CLTR]/20C::CLTR text
  TrptyAgtSvcPrvdrCollTxId: LINK[TCTR]/20C::TCTR text
  TrptyAgtSvcPrvdrCollInstrId: LINK[TRCI]/20C::TRCI text
  MktInfrstrctrTxId: LINK[MITI]/20C::MITI text
  CtrPtyMktInfrstrctrTxId: LINK[CMIT]/20C::CMIT text
  PrcrTxId: LINK[PCTI]/20C::PCTI text
  NetgSvcPrvdrId: LINK[NTSP]/20C::NTSP text
  NonceId: LINK[NONC]/20N::NONC text
  CertfctnId: LINK[CERT]/20C::CERT text
  # Only an MT578 may have ASRF. Each of the other tables says where the servicer's reference is written.
  AcctSvcrTxId: LINK[ASRF]/20C::ASRF text

# One LINK that ties an instruction to another.
link:
  PrcgPos: 22F::LINK code essential
  MsgNb: 13a::LINK number
  Ref/SctiesSttlmTxId: ['20C::PREV text', '20C::PREA text readOnly roughly']
  Ref/IntraPosMvmntId: 20C::PREV text writeOnly roughly
  Ref/OthrTxId: 20C::PREV text writeOnly roughly
  Ref/AcctSvcrTxId: ['20C::RELA text', '20C::ASRF text readOnly']
  Ref/MktInfrstrctrTxId: 20C::MITI text
  Ref/CtrPtyMktInfrstrctrTxId: 20C::CMIT text
  Ref/PoolId: 20C::POOL text
  Ref/CmonId: 20C::COMM text
  Ref/UnqTxIdr: 20U::TRRF text
  Ref/TradId: 20C::TRRF text
  LkdQty/PairdOffQty: 36a::PAIR quantity
  LkdQty/TrndQty: 36a::TURN quantity

# A LINK that only informs of an earlier instruction.
informationLink:
  PrcgPos: 22F::LINK code
  SctiesSttlmTxId: 20C::PREV text

numbering:
  TtlNb/TtlOfLkdInstrs: 99a::TOSE count
  TtlNb/CurInstrNb: 99a::SETT count when TtlNb
  CurInstrNb: 99a::SETT count

# The references by which a request names an instruction, side by side in one sequence.
namedInstruction:
  AcctOwnrTxId: 20C::PREV text essential
  AcctSvcrTxId: ['20C::RELA text', '20C::ASRF text readOnly']
  MktInfrstrctrTxId: 20C::MITI text
  CtrPtyMktInfrstrctrTxId: 20C::CMIT text
  PrcrTxId: 20C::PCTI text
  PoolId: 20C::POOL text
  CmonId: 20C::COMM text
  UnqTxIdr: 20U::TRRF text
  TradId: 20C::TRRF text
  CorpActnEvtId: 20C::CORP text
  MstrId: 20C::MAST text
  BsktId: 20C::BASK text
  IndxId: 20C::INDX text
  ListId: 20C::LIST text
  PrgmId: 20C::PROG text
