# An option as it is announced or advised.
- field: number
  iso15022: 13A::CAON
  iso20022: OptnNb
- field: type
  type: code
  iso15022: 22F::CAOP
  iso20022: OptnTp
- field: fractions
  iso15022: 22F::DISF
  iso20022: FrctnDspstn/Cd
- field: features
  type: codes
  iso15022: { path: 22F::OPTF, repeats: true }
  iso20022: { path: OptnFeatrs, repeats: true }
- field: distributionType
  type: code
  iso15022: 22F::RHDI
  iso20022: IntrmdtSctiesDstrbtnTp
- field: isDefault
  iso15022: { path: 17B::DFLT, values: { true: Y, false: N }, default: false }
  iso20022: { path: DfltPrcgOrStgInstr/DfltOptnInd, codec: flag, default: false }
- field: withdrawalAllowed
  iso15022: { path: 17B::WTHD, values: { true: Y, false: N } }
  iso20022: { path: WdrwlAllwdInd, codec: flag }
- field: changeAllowed
  iso15022: { path: 17B::CHAN, values: { true: Y, false: N } }
  iso20022: { path: ChngAllwdInd, codec: flag }
- field: marketDeadline
  type: eventDate
  iso15022: 98a::MKDT
  iso20022: DtDtls/MktDdln
- field: responseDeadline
  type: eventDate
  iso15022: 98a::RDDT
  iso20022: DtDtls/RspnDdln
- field: debitDate
  type: eventDate
  iso15022: 98a::SUBS
  iso20022: DtDtls/SbcptCostDbtDt
- field: actionPeriod
  type: eventPeriod
  iso15022: 69a::PWAL
  iso20022: PrdDtls/ActnPrd
- field: revocationPeriod
  type: eventPeriod
  iso15022: 69a::REVO
  iso20022: PrdDtls/RvcbltyPrd
- field: servicerRevocationPeriod
  type: eventPeriod
  iso15022: 69a::AREV
  iso20022: PrdDtls/AcctSvcrRvcbltyPrd
- field: prorationRate
  type: decimal
  iso15022: 92A::PROR
  iso20022: RateAndAmtDtls/PrratnRate/Rate
- field: securities
  iso15022: SECMOVE
  iso20022: SctiesMvmntDtls
  rows:
    - field: direction
      iso15022: { path: 22H::CRDB, values: { CRDT: CRED, DBIT: DEBT } }
      iso20022: CdtDbtInd
    - include: shared/instrument.yaml
      at: { iso15022: { in: . }, iso20022: { in: SctyDtls } }
    - field: cfi
      iso15022: FIA/12C::CLAS
      iso20022: SctyDtls/ClssfctnTp/ClssfctnFinInstrm
    - field: quantity
      type: quantity
      iso15022: 36B::ENTL
      iso20022: EntitldQty
    - field: paymentDate
      type: eventDate
      iso15022: { path: 98a::PAYD, default: UKWN }
      iso20022: { path: DtDtls/PmtDt, default: UKWN }
    - field: earliestPaymentDate
      type: eventDate
      iso15022: 98a::EARL
      iso20022: DtDtls/EarlstPmtDt
    - field: newToOld
      type: ratio
      iso15022: 92a::NEWO
      iso20022: RateDtls/NewToOd
    - field: additional
      type: ratio
      iso15022: 92a::ADEX
      iso20022: RateDtls/AddtlQtyForExstgScties
    - field: price
      type: price
      iso15022: 90a::PRPP
      iso20022: PricDtls/GncCshPricPdPerPdct
- field: cash
  iso15022: CASHMOVE
  iso20022: CshMvmntDtls
  rows:
    - field: direction
      iso15022: { path: 22H::CRDB, values: { CRDT: CRED, DBIT: DEBT } }
      iso20022: CdtDbtInd
    - field: amount
      type: money
      iso15022: 19B::ENTL
      iso20022: AmtDtls/EntitldAmt
    - field: paymentDate
      type: eventDate
      iso15022: { path: 98a::PAYD, default: UKWN }
      iso20022: { path: DtDtls/PmtDt, default: UKWN }
    - field: earliestPaymentDate
      type: eventDate
      iso15022: 98a::EARL
      iso20022: DtDtls/EarlstPmtDt
    - field: price
      type: price
      iso15022: 90a::PRPP
      iso20022: PricDtls/GncCshPricPdPerPdct
- field: note
  iso15022: { path: 70E::ADTX, repeats: true }
  iso20022: { path: AddtlInf/AddtlTxt/AddtlInf, repeats: true }
