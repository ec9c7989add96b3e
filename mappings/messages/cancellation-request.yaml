kind: cancellation-request
title: Request to cancel an instruction
direction: in
layouts:
  kdpw:
    types: { sese.tec.001.02 }
    when: { path: GnlInf/OprCd, is: [CANC] }
    blocks: { SttlmInstrDtls: [movement] }
  iso15022:
    types:
      MT540: { movement: receive, payment: free }
      MT541: { movement: receive, payment: against-payment }
      MT542: { movement: deliver, payment: free }
      MT543: { movement: deliver, payment: against-payment }
    when: { path: GENL/23G, is: [CANC] }
    needs: [movement, payment, quantity, settlementDate, account]
  iso20022:
    root: SctiesTxCxlReq
    types: { sese.020.001.05 }
    needs: [account]
    blocks:
      { TxDtls: [movement, quantity, settlementDate], AcctOwnrTxId/SctiesSttlmTxId: [movement, payment] }
fields:
  - include: shared/reply.yaml
  - kdpw: { path: GnlInf/OprCd, otherwise: CANC }
    iso15022: { path: GENL/23G, codec: messageFunction, otherwise: CANC }
  - field: instructionRef
    kdpw: GnlInf/Lnk/PrvsRef
    iso15022: { path: GENL/<SctiesSttlmTxId/TxId>, default: NONREF }
    iso20022:
      - { path: AcctOwnrTxId/SctiesSttlmTxId/TxId, default: NONREF }
      - { path: AcctOwnrTxId/OthrTxId/Id, default: NONREF, when: { movement: null } }
      - { path: AcctOwnrTxId/SctiesFincgTxId/TxId, readOnly: true }
  - field: servicerRef
    kdpw: GnlInf/Lnk/AcctSvcrRef
    iso15022: GENL/<MktInfrstrctrTxId>
    iso20022: [AcctSvcrTxId, { path: MktInfrstrctrTxId, readOnly: true }]
  - field: account
    kdpw: GnlInf/KDPWSafAcct
    iso15022: { path: FIAC/<SfkpgAcct>, codec: account }
    iso20022: SfkpgAcct/Id
  - include: shared/direction.yaml
    at: { kdpw: { type: SttlmInstrDtls/InstrTp }, iso20022: { type: AcctOwnrTxId/SctiesSttlmTxId } }
  - include: shared/terms.yaml
    at:
      kdpw: { references: GnlInf/Lnk, trade: SttlmInstrDtls, parameters: SttlmInstrDtls }
      iso15022: { references: GENL, trade: TRADDET, parameters: SETDET }
      iso20022: { dates: TxDtls, body: TxDtls }
  - field: quantity
    type: quantity
    kdpw: SttlmInstrDtls/SttlmQty
    iso15022: { path: FIAC/<SttlmQty>, repeats: true }
    iso20022: TxDtls/SttlmQty
  - field: amount
    type: payment
    kdpw: SttlmInstrDtls/SttlmAmt
    iso15022: SETDET/<SttlmAmt>
    iso20022: TxDtls/SttlmAmt
