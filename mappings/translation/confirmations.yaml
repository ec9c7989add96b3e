confirmation:
  title: Confirmation of settlement
  kind: settlement-confirmation
  direction: out
  iso20022: sese.025
  iso15022: &types
    MT544: { TxIdDtls/SctiesMvmntTp: RECE, TxIdDtls/Pmt: FREE }
    MT545: { TxIdDtls/SctiesMvmntTp: RECE, TxIdDtls/Pmt: APMT }
    MT546: { TxIdDtls/SctiesMvmntTp: DELI, TxIdDtls/Pmt: FREE }
    MT547: { TxIdDtls/SctiesMvmntTp: DELI, TxIdDtls/Pmt: APMT }
  when: { GENL/23G: [NEWM] }
  assumed: &assumed
    GENL/20C::SEME: NONREF
    TxIdDtls/AcctOwnrTxId: NONREF
  expected: ['SETDET/SETPRTY[PSET]']
  rows:
    .: [GENL/23G constant NEWM, . confirmation]
    # PREV is the earlier confirmation of a settlement in parts, and otherwise the servicer's reference.
    AddtlParams/PrvsPrtlConfId: GENL/LINK[PREV]/20C::PREV text when PrtlSttlm
    TxIdDtls/AcctSvcrTxId: GENL/LINK[PREV]/20C::PREV text unless PrtlSttlm

reversal:
  title: Reversal of a confirmation
  direction: out
  iso20022: sese.026
  iso15022: *types
  when: { GENL/23G: [RVSL] }
  assumed: *assumed
  expected: ['SETDET/SETPRTY[PSET]']
  rows:
    ConfRef: GENL/LINK[PREV]/20C::PREV text essential
    .: [GENL/23G constant RVSL, . confirmation]

# semt.020 repeats none of the terms that these MTs need, so it is never turned back into one.
withdrawnConfirmation:
  title: Withdrawal of a confirmation
  direction: out
  iso20022: semt.020
  having: Ref/SctiesSttlmTxConfId
  iso15022:
    MT544: { Ref/SctiesSttlmTxConfId/SctiesMvmntTp: RECE, Ref/SctiesSttlmTxConfId/Pmt: FREE }
    MT545: { Ref/SctiesSttlmTxConfId/SctiesMvmntTp: RECE, Ref/SctiesSttlmTxConfId/Pmt: APMT }
    MT546: { Ref/SctiesSttlmTxConfId/SctiesMvmntTp: DELI, Ref/SctiesSttlmTxConfId/Pmt: FREE }
    MT547: { Ref/SctiesSttlmTxConfId/SctiesMvmntTp: DELI, Ref/SctiesSttlmTxConfId/Pmt: APMT }
  when: { GENL/23G: [CANC] }
  rows:
    Ref/SctiesSttlmTxConfId/TxId: GENL/LINK[PREV]/20C::PREV text essential
    .: [GENL replyHeading, GENL/23G constant CANC, FIAC ownAccount]
