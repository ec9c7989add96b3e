# The terms of a repo on the confirmation platform. Seller and buyer are those of the opening leg.
- field: movement
  type: instructionType
  kdpw: GnlInf/InstrTp
- field: payment
  kdpw: { carriedBy: InstrTp }
- field: commonRef
  kdpw: GnlInf/Lnk/CmonRef
- field: placeOfTrade
  kdpw: [$trade/KDPWPlcOfTrad, { path: $trade/PlcOfTrad, readOnly: true }]
- field: tradingMode
  kdpw: [$trade/KDPWTradMode, { path: $trade/TradMode, readOnly: true }]
- field: tradeDate
  type: date
  kdpw: $trade/TradDtTm
- field: isin
  kdpw: $trade/ISIN
- field: operation
  kdpw: $settlement/KDPWSttlmTxTp
- field: settlementDate
  type: date
  kdpw: $settlement/SttlmDtTm
- field: seller
  type: agent
  kdpw: $settlement/DlvrgSdDtls/TradgMmbDtls
- field: sellerClearer
  type: agent
  kdpw: $settlement/DlvrgSdDtls/ClrgMmbDtls
- field: sellerAccountType
  kdpw: $settlement/DlvrgSdDtls/ClrAcctTp
- field: buyer
  type: agent
  kdpw: $settlement/RcvgSdDtls/TradgMmbDtls
- field: buyerClearer
  type: agent
  kdpw: $settlement/RcvgSdDtls/ClrgMmbDtls
- field: buyerAccountType
  kdpw: $settlement/RcvgSdDtls/ClrAcctTp
- field: amount
  type: money
  kdpw: $settlement/SttlmAmt
- field: repoType
  kdpw: $closing/RpTp
- field: closingDate
  type: day
  kdpw: $closing/RpClsgDt
- field: closingAmount
  type: money
  kdpw: $closing/RpAmt
