kind: allegement-removal
title: Removal of an allegement
direction: out
layouts:
  iso15022:
    types: { MT578 }
    when: { path: GENL/23G, is: [REMO] }
    needs: [movement, payment, quantity, settlementDate, account, transactionType]
  iso20022:
    root: SctiesSttlmAllgmtRmvlAdvc
    types: { sese.029.001.04 }
    needs: [allegementRef, movement, payment, account]
    blocks: { TxDtls: [quantity, settlementDate] }
fields:
  - include: shared/reply.yaml
  - iso15022: { path: GENL/23G, codec: messageFunction, otherwise: REMO }
  - field: allegementRef
    iso15022: GENL/<AcctSvcrTxId/TxId>
    iso20022: AcctSvcrTxId/TxId
  - include: shared/direction.yaml
    at: { iso15022: { type: TRADDET }, iso20022: { type: AcctSvcrTxId } }
  - include: shared/terms.yaml
    at:
      iso15022: { references: GENL, trade: TRADDET, parameters: SETDET }
      iso20022: { dates: TxDtls, body: TxDtls }
  - field: account
    iso15022: { path: FIAC/<SfkpgAcct>, codec: account }
    iso20022: SfkpgAcct/Id
  - field: quantity
    type: quantity
    iso15022: { path: FIAC/<SttlmQty>, repeats: true }
    iso20022: TxDtls/SttlmQty
  - field: amount
    type: payment
    iso15022: SETDET/<SttlmAmt>
    iso20022: TxDtls/SttlmAmt
