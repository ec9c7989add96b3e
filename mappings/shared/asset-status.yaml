- iso15022: { path: GENL/23G, codec: messageFunction, otherwise: NEWM }
- field: account
  kdpw: InstrDtls/KDPWSafAcct
  iso15022: { path: INPOSDET/<SfkpgAcct>, codec: account }
  iso20022: SfkpgAcct/Id
- include: shared/instrument.yaml
  at: { kdpw: { in: InstrDtls }, iso15022: { in: INPOSDET }, iso20022: { in: . } }
- field: settlementDate
  type: date
  kdpw: InstrDtls/SttlmDtTm
  iso15022: INPOSDET/<SttlmDt>
  iso20022: IntraPosDtls/SttlmDt
- {
    field: fromStatus,
    type: code,
    kdpw: InstrDtls/BalFr,
    iso15022: INPOSDET/<BalFr/Tp>,
    iso20022: IntraPosDtls/BalFr/Tp,
  }
- {
    field: toStatus,
    type: code,
    kdpw: InstrDtls/BalTo,
    iso15022: INPOSDET/<BalTo/Tp>,
    iso20022: IntraPosDtls/BalTo/Tp,
  }
