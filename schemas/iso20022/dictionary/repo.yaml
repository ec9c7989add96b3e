# Vistula's own supplementary data, for the terms of a repo: sese.023, sese.025 and sese.026 have no place for them.
supplements:
  RpDtls: { namespace: 'urn:vistula:xsd:repo', is: RepoTerms }

components:
  RepoTerms: >-
    RpClsgDt? Day, RpRateTp? Code, RpRate? Rate, RpAmt? Money, PrmAmt? Money, TermntnDt? Termination,
    RateTp? RepoRateType/own,
    RateChngDt? DayOrTime, DayCntBsis? DayCountBasis/own, Rvaltn? Indicator, LglFrmwk? LegalFramework/own,
    MtrtyDtMod? YesNo, IntrstPmt? YesNo, SctiesFincgTradId? Reference, ClsgLegId? Reference,
    VarblRateSpprt? RateName, Sprd? Rate, PricgRate? Rate, StockLnMrgn? Rate, SctiesHrcut? Rate,
    TxCallDely? Digits3, TtlNbOfCollInstrs? Digits3, FrftAmt? Money, AcrdIntrstAmt? PlainAmount, DealAmt? Money,
    TermntnAmtPerPcOfColl? Money, ScndLegNrrtv? Narrative140
