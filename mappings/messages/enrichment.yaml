kind: enrichment
title: Enrichment of an instruction
direction: in
layouts:
  kdpw:
    types: { sese.enr.001.02 }
fields:
  - include: shared/reply.yaml
  - { field: instructionRef, kdpw: GnlInf/Lnk/PrvsRef }
  - { field: servicerRef, kdpw: GnlInf/Lnk/AcctSvcrRef }
  - { field: marketRef, kdpw: EnrchmntDtls/MktRef }
  - { field: placeOfClearing, kdpw: EnrchmntDtls/PlcOfClr/LEI }
  - { field: tradingMode, kdpw: EnrchmntDtls/TradMode }
  - { field: seller, type: client, kdpw: EnrchmntDtls/SellrDtls }
  - { field: buyer, type: client, kdpw: EnrchmntDtls/BuyrDtls }
  - { field: complexRef, kdpw: EnrchmntDtls/CxTxDtls/CxId }
  - { field: complexKind, kdpw: EnrchmntDtls/CxTxDtls/CxTp }
  - { field: component, type: count, kdpw: EnrchmntDtls/CxTxDtls/CurSttlmInstrNb }
  - { field: components, type: count, kdpw: EnrchmntDtls/CxTxDtls/TtlLnkdSttlmInstr }
