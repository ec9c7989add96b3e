- include: shared/account.yaml
- { field: clientNumber, kdpw: AcctDtls/RglrAcctInf/ClntTp }
- field: reporting
  kdpw: { path: AcctDtls/RglrAcctInf/RprtAut, values: { true: Y, false: N } }
- { field: netting, kdpw: AcctDtls/RglrAcctInf/NettTp }
- { field: settlementOwner, kdpw: AcctDtls/SttlmtAcctDtls/AcctOwnr }
- { field: settlementAccount, kdpw: AcctDtls/SttlmtAcctDtls/AcctId }
