kind: settlement-instruction
title: Settlement instruction
direction: in
layouts:
  kdpw:
    types: { sese.ins.001.03 }
    needs: [isin, quantity, settlementDate]
  iso15022:
    types:
      MT540: { movement: receive, payment: free }
      MT541: { movement: receive, payment: against-payment }
      MT542: { movement: deliver, payment: free }
      MT543: { movement: deliver, payment: against-payment }
    when: { path: GENL/23G, is: [NEWM, PREA] }
    needs: [quantity, settlementDate, account, transactionType]
  iso20022:
    root: SctiesSttlmTxInstr
    types: { sese.023.001.07, sese.023.001.11, sese.023.001.12 }
    needs: [quantity, settlementDate, account, transactionType]
    blocks: { NbCounts: [component, components] }
fields:
  - field: ref
    kdpw: GnlInf/SndrMsgRef
    iso15022: GENL/20C::SEME
    iso20022: [TxId, AppHdr/BizMsgIdr]
  - include: shared/header.yaml
  - include: shared/direction.yaml
    at: { kdpw: { type: GnlInf/InstrTp }, iso20022: { type: SttlmTpAndAddtlParams } }
  - field: hold
    kdpw:
      - { path: GnlInf/FuncOfMsg, values: { true: PREA }, otherwise: NEWM }
      - { path: SttlmDtls/HldInd, values: { true: Y, false: N }, readOnly: true }
    iso15022: { path: GENL/23G, codec: messageFunction, values: { true: PREA }, otherwise: NEWM }
    iso20022: { path: SttlmParams/HldInd/Ind, codec: flag }
  - field: links
    complete: true
    kdpw: CxTxDtls/Lnk
    iso15022: GENL/LINK
    iso20022: Lnkgs
    rows:
      - field: relation
        kdpw: PrcgPos
        iso15022: { path: 22F::LINK, values: &relations { WITH: WITH, BEFO: BEFO, AFTE: AFTE } }
        iso20022: { path: PrcgPos/Cd, values: *relations }
      - field: ref
        kdpw: Ref
        iso15022: 20C::PREV
        iso20022: Ref/SctiesSttlmTxId
  - include: shared/terms.yaml
    at:
      kdpw: { references: GnlInf/Lnk, trade: TradDtls, parameters: SttlmDtls }
      iso15022: { references: GENL, trade: TRADDET, opening: TRADDET, parameters: SETDET }
      iso20022:
        {
          references: SttlmTpAndAddtlParams,
          trade: TradDtls,
          opening: TradDtls,
          dates: TradDtls,
          body: .,
          parameters: SttlmParams,
        }
  - field: account
    kdpw: { carriedBy: KDPWSafAcct of the sender's side }
    iso15022: { path: FIAC/97a::SAFE, codec: account }
    iso20022: QtyAndAcctDtls/SfkpgAcct/Id
  - field: quantity
    type: quantity
    kdpw: { path: TradDtls/ReqdSttlmQty, codec: instructedQuantity }
    iso15022: { path: FIAC/36B::SETT, repeats: true }
    iso20022: QtyAndAcctDtls/SttlmQty
  - field: amount
    type: payment
    kdpw: SttlmDtls/SttlmAmt
    iso15022: SETDET/AMT[SETT]/19A::SETT
    iso20022: SttlmAmt
  - field: alreadyMatched
    kdpw: { carriedBy: InstrTp ZN or ZP }
    iso15022: { path: TRADDET/25D::MTCH, values: &matched { true: MACH, false: NMAT } }
    iso20022: { path: TradDtls/MtchgSts/Cd, values: *matched }
  - field: note
    kdpw: TradDtls/AddtlInf
    iso15022: { path: TRADDET/70E::SPRO, repeats: true }
    iso20022: TradDtls/SttlmInstrPrcgAddtlDtls
  # sese.023 has no place for the terms of a repo, so they travel as supplementary data.
  - field: repoType
    kdpw: RpDtls/RpTp
  - field: closingDate
    type: day
    kdpw: RpDtls/RpClsgDt
    iso15022: REPO/98a::TERM
    iso20022: SplmtryData/Envlp/RpDtls{urn:vistula:xsd:repo}/RpClsgDt
  - field: repoRateType
    kdpw: RpDtls/RpRateTp
    iso15022: REPO/22F::RERT
    iso20022: SplmtryData/Envlp/RpDtls{urn:vistula:xsd:repo}/RpRateTp
  - field: repoRate
    type: decimal
    kdpw: RpDtls/RpRate
    iso15022: REPO/92A::REPO
    iso20022: SplmtryData/Envlp/RpDtls{urn:vistula:xsd:repo}/RpRate
  - field: closingAmount
    type: money
    kdpw: RpDtls/RpAmt
    iso15022: REPO/19A::TRTE
    iso20022: SplmtryData/Envlp/RpDtls{urn:vistula:xsd:repo}/RpAmt
  - field: premium
    type: money
    kdpw: RpDtls/PrmAmt
    iso15022: REPO/19A::REPP
    iso20022: SplmtryData/Envlp/RpDtls{urn:vistula:xsd:repo}/PrmAmt
  - field: complexRef
    kdpw: CxTxDtls/CxId
    iso15022: GENL/LINK[POOL]/20C::POOL
    iso20022: { path: 'Lnkgs[pool]/Ref/PoolId', repeats: true }
  - field: complexKind
    kdpw: CxTxDtls/CxTp
  - field: component
    type: count
    kdpw: CxTxDtls/CurSttlmInstrNb
    iso15022: GENL/99B::SETT
    iso20022: NbCounts/TtlNb/CurInstrNb
  - field: components
    type: count
    kdpw: CxTxDtls/TtlLnkdSttlmInstr
    iso15022: GENL/99B::TOSE
    iso20022: NbCounts/TtlNb/TtlOfLkdInstrs
