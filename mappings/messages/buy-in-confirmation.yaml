kind: buy-in-confirmation
title: Result of a buy-in
direction: out
layouts:
  iso20022:
    root: BuyInConf
    types: { secl.009.001.02 }
    blocks: { BuyInDtls/SctiesBuyIn: [cost] }
fields:
  - include: shared/failed-obligation.yaml
  - { field: buyInId, iso20022: BuyInDtls/BuyInId }
  - { field: date, type: day, iso20022: BuyInDtls/Dt }
  - iso20022: { path: BuyInDtls/SctiesBuyIn/Dpstry/Ctry, otherwise: PL }
  - { field: cost, type: credited, iso20022: BuyInDtls/SctiesBuyIn/SttlmAmt }
  - { field: compensation, type: credited, iso20022: BuyInDtls/ReqrdCshCompstn/SttlmAmt }
  - { field: remainingQuantity, type: plainQuantity, iso20022: OrgnlSttlmOblgtn/RmngQtyToBeSttld }
