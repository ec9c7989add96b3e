kind: repo-status
title: Status of an instruction on the confirmation platform
direction: out
layouts:
  kdpw:
    types: { secf.sts.001.01 }
fields:
  - include: shared/reply.yaml
  - field: relatedRef
    kdpw: { path: GnlInf/Lnk/RltdRef, repeats: true }
  - field: marketRef
    kdpw: GnlInf/Lnk/MktRef
  - field: servicerRef
    kdpw: GnlInf/Lnk/AcctSvcrRef
  - field: requestRef
    kdpw: GnlInf/Lnk/RltdReqRef
  - field: statuses
    type: statuses
    kdpw: SttlmInstrSts
  - include: shared/repo-terms.yaml
    at: { kdpw: { trade: SttlmInstrDtls, settlement: SttlmInstrDtls, closing: SttlmInstrDtls/RpDtls } }
  - field: quantity
    type: quantity
    kdpw: SttlmInstrDtls/SttlmQty
