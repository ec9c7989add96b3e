# The terms of a trade. Each message says where its $places are; a place that it leaves out is not in it.
- field: commonRef
  kdpw: $references/CmonRef
  iso15022: $references/LINK[COMM]/20C::COMM
  iso20022: $references/CmonId
- field: marketRef
  kdpw: $references/MktRef
  iso15022: { path: '$references/LINK[TRRF]/20C::TRRF', repeats: true }
  iso20022: { path: $trade/TradId, repeats: true }
- field: placeOfTrade
  type: market
  kdpw:
    - { path: $trade/KDPWPlcOfTrad, codec: text, pattern: '^..?$' }
    - { path: $trade/PlcOfTrad, codec: text, pattern: '^...' }
  iso15022: $trade/94B::TRAD
  iso20022: $trade/PlcOfTrad/MktTpAndId
- field: placeOfClearing
  kdpw: $trade/PlcOfClr/LEI
  iso15022: $trade/94L::CLEA
  iso20022: $trade/PlcOfClr/LEI
- field: tradeDate
  type: date
  kdpw: $trade/TradDtTm
  iso15022: $trade/98a::TRAD
  iso20022: $dates/TradDt/Dt
- field: settlementDate
  type: date
  kdpw: $parameters/SttlmDtTm
  iso15022: $trade/98a::SETT
  iso20022: $dates/SttlmDt/Dt
- field: isin
  kdpw: $trade/ISIN
  iso15022: { path: $trade/35B, codec: instrument }
  iso20022: $body/FinInstrmId/ISIN
- field: description
  iso15022: { carriedBy: field 35B }
  iso20022: $body/FinInstrmId/Desc
- field: transactionType
  type: code
  kdpw: { path: $parameters/SttlmTxTp, when: { operation: null } }
  iso15022: $parameters/22F::SETR
  iso20022: $parameters/SctiesTxTp
- field: operation
  kdpw: $parameters/KDPWSttlmTxTp
- field: tradingMode
  kdpw:
    - { path: $trade/KDPWTradMode, pattern: '^..?$' }
    - { path: $trade/TradMode, pattern: '^...' }
- field: phase
  kdpw: $trade/OpnClsPosInd
  iso15022: { path: $opening/22F::PROC, values: { OPEN: OPEP, CLOS: CLOP } }
  iso20022: { path: $opening/OpngClsg/Cd, values: { OPEN: OPEP, CLOS: CLOP } }
- field: partial
  kdpw: { path: $parameters/PrtlSttlmInd, values: { true: PART, false: NPAR } }
  iso15022:
    { path: $parameters/22F::STCO, repeats: true, values: &consent { true: [PART, PARC, PARQ], false: NPAR } }
  iso20022: { path: $parameters/PrtlSttlmInd, values: *consent }
- field: system
  kdpw: { path: $parameters/SttlmSys, values: { rtgs: RTGS, batch: MB } }
  iso15022: { path: $parameters/22F::RTGS, values: { rtgs: YRTG, batch: NRTG } }
  iso20022: { path: $parameters/SctiesRTGS/Ind, codec: choice, values: { rtgs: 'true', batch: 'false' } }
- field: seller
  type: client
  kdpw: $parameters/DlvrgSdDtls/SellrDtls
  iso15022: $parameters/SETPRTY[SELL]
  iso20022: # The client is the last party of the chain.
    - { path: $body/DlvrgSttlmPties/Pty5, readOnly: true }
    - { path: $body/DlvrgSttlmPties/Pty4, readOnly: true }
    - { path: $body/DlvrgSttlmPties/Pty3, readOnly: true }
    - $body/DlvrgSttlmPties/Pty2
- field: deliverer
  type: agent
  kdpw: { path: $parameters/DlvrgSdDtls/DlvrgAgtDtls, side: deliver }
  iso15022: $parameters/SETPRTY[DEAG]
  iso20022: $body/DlvrgSttlmPties/Pty1
- field: buyer
  type: client
  kdpw: $parameters/RcvgSdDtls/BuyrDtls
  iso15022: $parameters/SETPRTY[BUYR]
  iso20022: # The client is the last party of the chain.
    - { path: $body/RcvgSttlmPties/Pty5, readOnly: true }
    - { path: $body/RcvgSttlmPties/Pty4, readOnly: true }
    - { path: $body/RcvgSttlmPties/Pty3, readOnly: true }
    - $body/RcvgSttlmPties/Pty2
- field: receiver
  type: agent
  kdpw: { path: $parameters/RcvgSdDtls/RcvgAgtDtls, side: receive }
  iso15022: $parameters/SETPRTY[REAG]
  iso20022: $body/RcvgSttlmPties/Pty1
- field: placeOfSettlement
  type: place
  kdpw: $parameters/PlcOfSttlm
  iso15022: { path: '$parameters/SETPRTY[PSET]', default: { bic: KDPWPLPWXXX } }
  iso20022:
    - { path: $body/RcvgSttlmPties/Dpstry, when: { movement: deliver } }
    - { path: $body/DlvrgSttlmPties/Dpstry, when: { movement: receive } }
