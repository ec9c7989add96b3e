# One member's side of a novated trade.
- field: legId
  iso20022: $leg/TradLegId
- field: tradeId
  iso20022: $leg/TradId
- field: executionRef
  iso20022: $leg/TradExctnId
- field: tradedAt
  iso20022: $leg/TradDt
- field: settlementDate
  type: day
  iso20022: $leg/SttlmDt/Dt
- field: isin
  iso20022: $leg/FinInstrmId/ISIN
- field: side
  iso20022: { path: $leg/BuySellInd, values: { buy: BUYI, sell: SELL } }
- field: quantity
  type: plainQuantity
  iso20022: $leg/TradQty
- field: price
  type: dealPrice
  iso20022: $leg/DealPric/Val/Amt
- field: pricePercent
  type: decimal
  iso20022: $leg/DealPric/Val/Rate
- field: placeOfTrade
  type: market
  iso20022: $leg/PlcOfTrad
- field: tradeType
  iso20022: $leg/TradTp
- field: trader
  iso20022: $leg/TradgPty/PrtryId/Id
- iso20022: { path: $leg/TradgPty/PrtryId/Issr, otherwise: KDPW }
- iso20022: { path: $leg/TradgCpcty, otherwise: PRIN }
- field: amount
  type: credited
  iso20022: SttlmDtls/SttlmAmt
