kind: status-query
title: Query about the status of instructions
direction: in
layouts:
  kdpw:
    types: { semt.rqs.001.01 }
  iso15022:
    types: { MT549 }
    when: { path: GENL/13A::REQU, is: ['548'] }
    needs: [account]
  iso20022:
    root: SctiesTxStsQry
    types: { sese.021.001.04 }
    needs: [account, instructions]
fields:
  - include: shared/reply.yaml
  - iso15022: { path: GENL/23G, codec: messageFunction, otherwise: NEWM }
  - iso15022: { path: GENL/13A::REQU, otherwise: '548' }
    iso20022: { path: StsAdvcReqd/Nb/LngNb, otherwise: sese.024.001.08 }
  - { field: owner, kdpw: AcctDtls/AcctOwnr }
  - field: account
    kdpw: AcctDtls/AcctId
    iso15022: { path: GENL/<SfkpgAcct>, codec: account }
    iso20022: SfkpgAcct/Id
  - field: instructions
    kdpw: InstrId
    iso15022: <Refs>
    iso20022: StsAdvcReqd/Refs
    rows:
      - field: instructionRef
        kdpw: PrvsRef
        iso15022: { path: <AcctOwnrTxId>, default: NONREF }
        iso20022: { path: AcctOwnrTxId, default: NONREF }
      - field: servicerRef
        kdpw: AcctSvcrRef
        iso15022: <MktInfrstrctrTxId>
        iso20022: [AcctSvcrTxId, { path: MktInfrstrctrTxId, readOnly: true }]
