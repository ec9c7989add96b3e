- field: isin
  kdpw: $in/ISIN
  iso15022: { path: $in/<FinInstrmId>, codec: instrument }
  iso20022: $in/FinInstrmId/ISIN
- field: description
  iso15022: { carriedBy: field 35B }
  iso20022: $in/FinInstrmId/Desc
