- { field: clientType, kdpw: $in/ClntTp }
- field: classes
  type: clientClasses
  kdpw: { path: $in/ClntCls/ClssVal, repeats: true }
- { field: nip, kdpw: $in/ClntId/NIP }
- { field: regon, kdpw: $in/ClntId/REGON }
- { field: lei, kdpw: $in/ClntId/LEI }
- { field: country, kdpw: $in/ClntId/CtryOfRes }
