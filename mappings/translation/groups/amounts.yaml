# One AMT sequence. * is the qualifier that chose it.
amount:
  .: 19A::* payment
  AcrdIntrstInd: 17B::ACRU text
  StmpDtyInd: 17B::STAM text
  BrkrgAmtInd: 17B::EXEC text
  RsrchFeeInd: 17B::RSCH text
  OrgnlCcyAndOrdrdAmt: 19A::OCMT text
  FXDtls: 92B::EXCH rate
  FXDtls/RsltgAmt: 19A::RESU text
  ValDt: 98a::VALU date

# The amount that settles.
settlementAmount:
  .: ['19A::* payment essential', '. amount']

otherAmounts:
  TradAmt: AMT[DEAL] amount
  AcrdIntrstAmt: AMT[ACRU] amount
  AcrdCptlstnAmt: AMT[ACCA] amount
  ChrgsFees: AMT[CHAR] amount
  ExctgBrkrAmt: AMT[EXEC] amount
  LclBrkrComssn: AMT[LOCO] amount
  RsrchFee: AMT[RSCH] amount
  NtwkFee: AMT[NTWK] amount
  RgltryAmt: AMT[REGF] amount
  ShppgAmt: AMT[SHIP] amount
  SpclCncssn: AMT[SPCN] amount
  IsseDscntAllwnc: AMT[ISDI] amount
  Mrgn: AMT[MARG] amount
  NetGnLoss: AMT[ANTO] amount
  CtryNtlFdrlTax: AMT[COUN] amount
  PmtLevyTax: AMT[LEVY] amount
  LclTax: AMT[LOCL] amount
  LclTaxCtrySpcfc: AMT[LADT] amount
  StmpDty: AMT[STAM] amount
  StockXchgTax: AMT[STEX] amount
  TrfTax: AMT[TRAN] amount
  TxTax: AMT[TRAX] amount
  ValAddedTax: AMT[VATA] amount
  WhldgTax: AMT[WITH] amount
  CsmptnTax: AMT[COAX] amount
  BookVal: AMT[BOOK] amount
  CollMntrAmt: AMT[COMT] amount
  Othr: AMT[OTHR] amount

networkFee:
  FinInstrmId: 35B security
  NtwkFeeQty: 36D::NTWK quantity
