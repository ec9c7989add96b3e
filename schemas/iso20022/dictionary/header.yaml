# The business application header. Addresses, contacts and the signature are Open: they are not checked or carried.
messages:
  head.001: { is: Header, versions: { '001.01': 2013, '001.02': 2019, '001.03': 2022, '001.04': 2024 } }

values:
  HeaderReference: { use: reference, length: 35 }
  HeaderText: { base: text }
  PracticeId: { length: 2048 }
  LongId: { length: 256 }
  ClearingSystemCode: { length: 5 }
  HeaderName: { use: words, length: 140 }

codes:
  Copy: CODU COPY DUPL

components:
  Header: >-
    ...HeaderStart, MktPrctc? MarketPractice since 2019, ...HeaderCreation, BizPrcgDt? Time since 2019,
    ...HeaderEnd, Rltd? RelatedHeader until 2013, Rltd* RelatedHeader since 2019
  RelatedHeader: >-
    ...HeaderStart, MktPrctc? MarketPractice since 2022, ...HeaderCreation, BizPrcgDt? Time since 2022,
    ...HeaderEnd
  HeaderStart: >-
    CharSet? HeaderText, Fr Correspondent, To Correspondent, BizMsgIdr HeaderReference, MsgDefIdr AnyId,
    BizSvc? AnyId
  HeaderCreation: CreDt UtcTime until 2013, CreDt Time since 2019
  HeaderEnd: CpyDplct? Copy, PssblDplct? YesNo, Prty? HeaderText, Sgntr? Open
  MarketPractice: Regy Text350, Id PracticeId
  Correspondent: OrgId Organisation | FIId Institution
  Organisation: Nm? HeaderName, PstlAdr? Open, Id? OrganisationOrPerson, CtryOfRes? Country, CtctDtls? Open
  OrganisationOrPerson: OrgId OrganisationId | PrvtId Open
  OrganisationId: AnyBIC? OldBic until 2013, AnyBIC? Bic since 2019, LEI? Lei since 2019, Othr* OrganisationNumber
  Institution: FinInstnId InstitutionId, BrnchId? Branch
  Branch: Id? AnyId, LEI? Lei since 2019, Nm? HeaderName, PstlAdr? Open
  InstitutionId: >-
    BICFI? OldBic until 2013, BICFI? Bic since 2019, ClrSysMmbId? ClearingMember, LEI? Lei since 2019,
    Nm? HeaderName, PstlAdr? Open, Othr? InstitutionNumber
  ClearingMember: ClrSysId? ClearingSystem, MmbId AnyId
  ClearingSystem: Cd ClearingSystemCode | Prtry AnyId
  OrganisationNumber: Id AnyId until 2022, Id LongId since 2024, SchmeNm? HeaderScheme, Issr? AnyId
  InstitutionNumber: Id AnyId, SchmeNm? HeaderScheme, Issr? AnyId
  HeaderScheme: Cd ExternalCode | Prtry AnyId
