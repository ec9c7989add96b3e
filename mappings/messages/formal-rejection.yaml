# The other two formats have no such message: their members get a settlement status REJT with the same words.
kind: formal-rejection
title: Formal error
direction: out
layouts:
  kdpw:
    types: { admi.err.001.01 }
fields:
  - include: shared/reply.yaml
  - { field: relatedRef, kdpw: GnlInf/Lnk/RltdRef }
  - { field: code, kdpw: ErrDtls/ErrCd }
  - { field: text, kdpw: ErrDtls/ErrTxt }
  - { field: relatedType, kdpw: ErrDtls/MsgTp }
  - { field: line, kdpw: ErrDtls/LineNb }
  - { field: path, kdpw: ErrDtls/ErrPth }
