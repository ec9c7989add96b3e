- field: createdAt
  type: timestamp
  kdpw: GnlInf/CreDtTm
  iso15022: GENL/<CreDt>
  iso20022: AppHdr/CreDt
- field: copy
  iso15022: { carriedBy: field 23G }
  iso20022: AppHdr/CpyDplct
