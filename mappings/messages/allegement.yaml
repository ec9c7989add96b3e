kind: allegement
title: Allegement
direction: out
layouts:
  iso15022:
    types: { MT578 }
    when: { path: GENL/23G, is: [NEWM, PREA] }
    needs: &needs [movement, payment, quantity, settlementDate, account, transactionType]
  iso20022:
    root: SctiesSttlmTxAllgmtNtfctn
    types: { sese.028.001.06 }
    needs: *needs
fields:
  - field: ref
    iso15022: GENL/<TxId>
    iso20022: [TxId, AppHdr/BizMsgIdr]
  - iso15022: { path: GENL/23G, codec: messageFunction, otherwise: NEWM }
  - include: shared/header.yaml
  - include: shared/direction.yaml
    at: { iso15022: { type: TRADDET }, iso20022: { type: SttlmTpAndAddtlParams } }
  - include: shared/terms.yaml
    at:
      iso15022: { references: GENL, trade: TRADDET, conditions: TRADDET, parameters: SETDET }
      iso20022:
        {
          references: SttlmTpAndAddtlParams,
          trade: TradDtls,
          conditions: TradDtls,
          dates: TradDtls,
          body: .,
          parameters: SttlmParams,
        }
  - field: account
    iso15022: { path: FIAC/<SfkpgAcct>, codec: account }
    iso20022: QtyAndAcctDtls/SfkpgAcct/Id
  - field: quantity
    type: quantity
    iso15022: { path: FIAC/<SttlmQty>, repeats: true }
    iso20022: { path: QtyAndAcctDtls/SttlmQty, codec: plainQuantity }
  - field: amount
    type: payment
    iso15022: SETDET/<SttlmAmt>
    iso20022: SttlmAmt
