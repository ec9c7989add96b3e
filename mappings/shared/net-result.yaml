# What has become of a net, and of the trades inside it.
- include: shared/reply.yaml
- field: instructionRef
  kdpw: GnlInf/Lnk/RltdRef
- field: reportId
  kdpw: StmtDtls/StmtId
- field: day
  type: day
  kdpw: StmtDtls/StmtDt
- field: page
  kdpw: StmtDtls/PgNb
- field: lastPage
  type: flag
  kdpw: StmtDtls/LastPgInd
- field: netId
  kdpw: NetDtls/NetId
- field: account
  kdpw: NetDtls/ClrAcct
- field: isin
  kdpw: NetDtls/ISIN
- field: settlementDate
  type: day
  kdpw: NetDtls/SttlmDt
- field: statuses
  type: statuses
  kdpw: NetSts
- field: trades
  kdpw: TradDtls
  rows:
    - field: legId
      kdpw: TradLegId
    - field: executionRef
      kdpw: MktRef
    - field: orderRef
      kdpw: OrdrRef
    - field: side
      kdpw: { path: BuySellInd, values: { buy: BUYI, sell: SELL } }
    - field: quantity
      type: quantity
      kdpw: TradQty
    - field: settledQuantity
      type: quantity
      kdpw: SttldQty
    - field: status
      kdpw: StsCd
