# The delivery that a buy-in is about.
- include: shared/clearing-member.yaml
- { field: servicerRef, iso20022: OrgnlSttlmOblgtn/CSDTxId }
- { field: obligationRef, iso20022: OrgnlSttlmOblgtn/CntrlCtrPtyTxId }
- { field: settlementDate, type: day, iso20022: OrgnlSttlmOblgtn/IntnddSttlmDt }
- { field: isin, iso20022: OrgnlSttlmOblgtn/FinInstrmId/ISIN }
- { field: quantity, type: plainQuantity, iso20022: OrgnlSttlmOblgtn/Qty }
- { field: amount, type: credited, iso20022: OrgnlSttlmOblgtn/SttlmAmt }
