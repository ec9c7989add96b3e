# What a collateral instruction asks for.
- field: balanceType
  kdpw: CollDtls/BalTp
- field: isin
  kdpw: CollDtls/ISIN
- field: currency
  kdpw: CollDtls/Ccy
- field: settlementDate
  type: day
  kdpw: CollDtls/SttlmDt
- field: balance
  type: number
  kdpw: CollDtls/CollBal/Bal
- field: direction
  kdpw: { path: CollDtls/CollBal/CdtDbtInd, values: { post: CRDT, release: DBIT } }
- field: member
  kdpw: CollDtls/ClrgMmbInf/ClrgMmbId/KDPWMmbId
- field: account
  kdpw: CollDtls/ClrgMmbInf/ClrgMmbId/KDPWSafAcct
- field: place
  kdpw: CollDtls/SttlmtAgtMmbId/SfkpgPlc
- field: agentBic
  kdpw: CollDtls/SttlmtAgtMmbId/BIC
- field: agentAccount
  kdpw: CollDtls/SttlmtAgtMmbId/PrtryId
