kind: modification-request
title: Request to hold, release or change consent to partial settlement
direction: in
layouts:
  kdpw:
    types: { sese.tec.001.02 }
    when: { path: GnlInf/OprCd, is: [SETT] }
  iso15022:
    types: { MT530 }
    when: { path: GENL/23G, is: [NEWM] }
    needs: [account]
  iso20022:
    root: SctiesSttlmCondsModReq
    types: { sese.030.001.07 }
    needs: [account]
fields:
  - include: shared/reply.yaml
  - kdpw: { path: GnlInf/OprCd, otherwise: SETT }
    iso15022: { path: GENL/23G, codec: messageFunction, otherwise: NEWM }
  - field: account
    kdpw: GnlInf/KDPWSafAcct
    iso15022: { path: GENL/<SfkpgAcct>, codec: account }
    iso20022: SfkpgAcct/Id
  - field: modifications
    kdpw: { inline: true }
    iso15022: <ReqDtls>
    iso20022: ReqDtls
    rows:
      - field: instructionRef
        kdpw: GnlInf/Lnk/PrvsRef
        iso15022: <AcctOwnrTxId>
        iso20022: Ref/AcctOwnrTxId
      - field: servicerRef
        kdpw: GnlInf/Lnk/AcctSvcrRef
        iso15022:
          [<MktInfrstrctrTxId>, { path: <AcctSvcrTxId>, readOnly: true, only: { instructionRef: null } }]
        iso20022: [Ref/AcctSvcrTxId, { path: Ref/MktInfrstrctrTxId, readOnly: true }]
      - field: hold
        kdpw: { path: OprDtls/OprTp, repeats: true, values: { true: [NPRE, NPPE], false: YPRE } }
        iso15022: { path: <HldInd/Ind>, values: { true: [NPRE, NSET], false: [YPRE, YSET] } }
        iso20022: { path: HldInd/Ind, codec: flag }
      - field: partial
        kdpw: { path: OprDtls/OprTp, repeats: true, values: { true: PART, false: NPAR } }
        iso15022:
          - { path: <PrtlSttlmInd>, values: &consent { true: [PART, PARC, PARQ], false: NPAR } }
          - { path: 22F::STCO, values: *consent, readOnly: true }
        iso20022: { path: PrtlSttlmInd, values: *consent }
