- { field: operation, kdpw: OprDtls/OprCd }
- { field: effectiveDate, type: day, kdpw: OprDtls/OprDt }
- { field: owner, kdpw: ClntDtls/AcctOwnr }
- { field: clientNumber, kdpw: ClntDtls/ClntNb }
- include: shared/client.yaml
  at: { kdpw: { in: ClntDtls } }
