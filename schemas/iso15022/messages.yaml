# The sequences of each message type, and the fields that each may hold, in the order they are written.
# No mark: mandatory. ? optional, * any number, + at least one. 98a is any option of field 98, and 98a::SETT
# makes that qualifier mandatory.
#
# After a field may come the standard's qualifiers, which are the ones that a translation writes. SETT/ABC gives
# the options, * lets it repeat, and @540,542 keeps it to those types. A field with none ('') is only read.
shared:
  - &link { LINK*: [22a?, 13a?, 20a, 36a?] }
  - &attributes
    FIA?:
      - 94a?: PLIS/B
      - 22a?: MICO/F FORM/F PFRE/F PAYS/F CFRE/F
      - 12a?: CLAS/AC OPST/B OPTI/B
      - 11A?: DENO
      - 98a?: COUP/A EXPI/A FRNR/A MATU/A ISSU/A CALD/A PUTT/A DDTE/A FCOU/A
      - 92a?: PRFC/A CUFC/A NWFC/A INTR/A NXRT/A INDX/A YTMR/A
      - 13a?: COUP/AB POOL/B LOTS/BK*@508,524
      - 17B?: FRNF CALL PUTT
      - 90a?: INDC/AB MRKT/AB EXER/AB
      - 36a?: MINO/BD SIZE/BD
      - 35B*
      - 70E?: FIAN
  - &breakdown
    BREAK*:
      - 13B?: LOTS
      - 36a?: LOTS/BD
      - 98a?: LOTS/ACE
      - 90a?: LOTS/AB
      - 22a?: PRIC/F SSBT/F@544,545,546,547
  - &repo
    REPO?:
      - 98a?: TERM/ABC RERA/AC
      - 22a?: RERT/F MICO/F REVA/F LEGA/F OMAT/F@540,541,542,543,578 INTR/F
      - 20a?: SECO/C REPO/C
      - 92a?: VASU/C REPO/A RSPR/A PRIC/AC SLMG/A SHAI/A
      - 99a?: CADE/B TOCO/B
      - 19A?: FORF TRTE REPP ACRU DEAL TAPC
      - 70C?: SECO
  - &chain
    95a: >-
      BUYR/PQR DEAG/PQR DECU/PQR DEI1/PQR DEI2/PQR PSET/CDPQ REAG/PQR RECU/PQR REI1/PQR REI2/PQR SELL/PQR
      ALTE/LS*
  - &settlementParty
    SETPRTY+:
      - *chain
      - 97a?: SAFE/ABD
      - 98a?: PROC/AC
      - 20a?: PROC/C
      - 70a?: DECL/E REGI/D PACO/C
  - &cashParty
    CSHPRTY*:
      - 95a: ACCW/PQR BENM/PQR PAYE/PQR DEBT/PQR INTM/PQR ALTE/LS*
      - 97a?: CASH/ADE CHAR/AE COMM/AE TAXE/AE
      - 20C?: PROC@544,545,546,547
      - 70a?: DECL/E PACO/C
  - &networkFee { NTWKFEE?: [35B, 36D: NTWK] }
  - &others
    OTHRPRTY*:
      - 95a: EXCH/PQR MEOR/PQR MERE/PQR TRRE/PQR INVE/CPQR* VEND/PQR QFIN/PQR TRAG/PQR BRKR/PQR ALTE/LS*
      - 97a?: SAFE/AD
      - 70a?: DECL/E REGI/D PACO/C
      - 20a?: PROC/C
  - &sender { 20C::SEME: SEME }
  - &prepared { 98a?: PREP/ACE }
  - &linkedMessage { 13a?: LINK/AB }
  - &places { 94a?: CLEA/HL* TRAD/BL* }
  - &owner { 95a?: ACOW/PR ALTE/L }
  - &safekeeping { 94a?: SAFE/BCFLT* }
  - &status { STAT+: [25D: CPRC IPRC MTCH SETT SPRC CALL INMH TPRC, &reasons { REAS*: [24B, 70D?: REAS] }] }

messages:
  MT540 MT541 MT542 MT543:
    - GENL:
        - *sender
        - 23G
        - *prepared
        - 99a?: SETT/BC TOSE/BC
        - LINK*:
            - 22a?: LINK/F
            - *linkedMessage
            - 20a: >-
                POOL/C PREA/C PREV/C RELA/C TRRF/CU COMM/C COLR/C CERT/C CORP/C CLCI/C CLTR/C PCTI/C TRCI/C
                TCTR/C MITI/C NONC/N
            - 36a?: PAIR/BD TURN/BD
    - TRADDET:
        - *places
        - 98a::SETT: SETT/ABC TRAD/ABCE ADEL/AC CERT/AC@540,542
        - 90a?: DEAL/AB
        - 99A?: DAAC
        - 35B
        - *attributes
        - 22a?: &tradeIndicators PROC/F RPOR/F* PRIR/F BORR/F TTCO/F* INCA/F TRCA/F PRIC/F
        - 11A?: FXIB FXIS
        - 25D?: MTCH AFFM
        - 70E?: FXIN SPRO
    - FIAC+:
        - 36a::SETT: SETT/BD*
        - 70D?: DENC
        - 13B?: CERT*
        - *owner
        - 97a: SAFE/ABD CASH/ADE REGI/AB@540,542
        - *safekeeping
        - *breakdown
    - *repo
    - SETDET:
        - 22a::SETR: >-
            STCO/F* SETR/F TRCA/F STAM/F RTGS/F REGT/F BENE/F CASY/F DBNM/F TCPI/F MACL/F FXCX/F BLOC/F REST/F
            SETS/F NETT/F CCPT/F RTRN/F*@542,543 LEOG/F COLA/F TRAK/F REPT/F COLE/F SSBT/F CSBT/F
        - *settlementParty
        - *cashParty
        - AMT*:
            - 17B?: &included ACRU STAM EXEC RSCH
            - 19A: >-
                ACRU CHAR COUN DEAL EXEC ISDI LADT LEVY LOCL LOCO MARG OTHR REGF SETT SHIP SPCN STAM STEX TRAN
                TRAX VATA WITH ANTO COAX ACCA RSCH NTWK RESU OCMT
            - 98a?: VALU/AC@541,543
            - 92B?: EXCH
        - *networkFee
    - *others
  MT544 MT545 MT546 MT547:
    - GENL:
        - *sender
        - 23G
        - *prepared
        - 22a?: PREC/H PARS/F
        - LINK*:
            - 22a?: LINK/F
            - *linkedMessage
            - 20a: >-
                CMIT/C POOL/C PREV/C RELA/C TRRF/CU COMM/C COLR/C CORP/C TCTR/C CLTR/C CLCI/C TRCI/C MITI/C
                PCTI/C NONC/N
            - 36a?: ''
    - TRADDET:
        - *places
        - 98a::ESET: SETT/ABC TRAD/ABCE ESET/ABC CERT/AC@544,546
        - 90a?: DEAL/AB
        - 99A?: DAAC
        - 35B
        - *attributes
        - 22a?: *tradeIndicators
        - 70E?: FXIN SPRO
    - FIAC+:
        - 36a::ESTT: ESTT/BD* PSTT/BD RSTT/BD
        - 19A?: PSTT RSTT
        - 70D?: DENC
        - 13B?: CERT*
        - *owner
        - 97a: SAFE/ABD CASH/ADE REGI/AB@544,546
        - *safekeeping
        - *breakdown
    - *repo
    - SETDET:
        - 22a::SETR: >-
            STCO/F* SETR/F TRCA/F STAM/F RTGS/F REGT/F BENE/F CASY/F DBNM/F TCPI/F MACL/F BLOC/F REST/F SETS/F
            NETT/F CCPT/F LEOG/F COLA/F REPT/F COLE/F SSBT/F CSBT/F
        - *settlementParty
        - *cashParty
        - AMT*:
            - 17B?: *included
            - 19A: >-
                ACRU ANTO BOOK CHAR COMT COUN DEAL ESTT EXEC ISDI LADT LEVY LOCL LOCO MARG OTHR REGF SHIP SPCN
                STAM STEX TRAN TRAX VATA WITH COAX ACCA RSCH NTWK RESU OCMT
            - 98a?: VALU/AC
            - 92B?: EXCH
        - *networkFee
    - *others
  MT548:
    - GENL:
        - *sender
        - 23G
        - *prepared
        - LINK+:
            - *linkedMessage
            - 20a: >-
                POOL/C PREV/C RELA/C TRRF/CU COMM/C CORP/C TCTR/C CLTR/C CLCI/C TRCI/C NTSP/C MITI/C CMIT/C
                PCTI/C NONC/N
        - *status
    - SETTRAN?:
        - 94a?: CLEA/HL* TRAD/BL* SAFE/BCFLT*
        - 35B
        - 36a::SETT: SETT/BD* PREL/BD
        - 19A?: SETT OCMT
        - *owner
        - 97a: SAFE/ABD
        - 22a: >-
            SETR/F REDE/H PAYM/H STCO/F* TRCA/F STAM/F RTGS/F REGT/F BENE/F CASY/F TCPI/F REPT/F MACL/F BLOC/F
            REST/F SETS/F NETT/F CCPT/F LEOG/F COLA/F COLE/F
        - 98a::SETT: ADEL/AC ASTS/CE EXSE/AC EXVA/AC MTCH/CE SETT/ABC TRAD/ABCE
        - 70E?: SPRO
        - SETPRTY*:
            - 95a: >-
                BUYR/PQR DEAG/PQR DECU/PQR DEI1/PQR DEI2/PQR PSET/CDPQ REAG/PQR RECU/PQR REI1/PQR REI2/PQR
                SELL/PQR ALTE/L
            - 97a?: SAFE/ABD
            - 20a?: PROC/C
    - PENA?:
        - 69a?
        - 22F
        - 95a?
        - PENACUR?:
            - 11A?
            - 98a?
            - 95a
            - 22F
            - PENACOUNT?:
                - 95a
                - 22F
                - 19A
                - PENDET*:
                    - 20C
                    - 22H
                    - 17B?
                    - 25D?
                    - 24B?
                    - 70D?
                    - 19A
                    - 99A
                    - CALDET*:
                        [
                          98a,
                          17B?,
                          { FIA?: [35B, 12a?, 17B?, 90a?, 94a?, 98a?, 92a?, 70E?] },
                          92a?,
                          19A?,
                          70E?,
                        ]
                    - RELTRAN?:
                        - 20a
                        - TRAN?: [22a, 98a, 97a?, 95a?, 36a, 19A?, { STAT*: [25D, *reasons] }, 70E?]
                        - 70E?
                    - 70E?
                - 70E?
            - 70E?
        - 70E?
    - ADDINFO*: [95a?: MEOR/PQR MERE/PQR INVE/CPQR QFIN/PQR ALTE/L]
  MT578:
    - GENL:
        - *sender
        - 23G
        - *prepared
        - LINK*:
            - 22a?: LINK/F
            - *linkedMessage
            - 20a: CMIT/C PREV/C RELA/C POOL/C TRRF/CU COMM/C ASRF/C COLR/C MITI/C PCTI/C
            - 36a?: ''
    - TRADDET:
        - *places
        - 98a::SETT: SETT/ABC TRAD/ABC
        - 90a?: DEAL/AB
        - 99A?: DAAC
        - 35B
        - *attributes
        - 22a: REDE/H PAYM/H TTCO/F* PRIC/F
        - 70E?: ''
    - FIAC+:
        - 36a::SETT: SETT/BD
        - 70D?: DENC
        - *owner
        - 97a: SAFE/ABD CASH/ADE
        - *safekeeping
        - *breakdown
    - *repo
    - SETDET:
        - 22a::SETR: SETR/F STCO/F* STAM/F RTGS/F REGT/F BENE/F CASY/F REPT/F MACL/F
        - *settlementParty
        - *cashParty
        - AMT*:
            - 17B?: ''
            - 19A: ACRU CHAR DEAL EXEC LOCL LOCO OTHR SETT STAM TRAX WITH COAX RESU
            - 98a?: VALU/AC
            - 92B?: EXCH
    - OTHRPRTY*: [95a: '', 97a?: '', 70a?: '', 20a?: '']
    - ADDINFO*: [95a?: INVE/CPQR MEOR/PQR MERE/PQR QFIN/PQR EXCH/PQR TRRE/PQR TRAG/PQR ALTE/L]
  MT530:
    - GENL: [*sender, 23G, *prepared, *owner, 97a: SAFE/ABD]
    - REQD+:
        - 20a: CMIT/C PREV/C POOL/C RELA/C TRRF/CU COMM/C MITI/C
        - 22a: BORR/F CONP/F LINK/F MTCH/F PRIR/F PROC/F* PRTL/F RTGS/F SETT/F SPLT/F BYIY/F BDEF/F
        - LINK*:
            - 22a?: LINK/F
            - *linkedMessage
            - 20a: CMIT/C PREV/C POOL/C RELA/C TRRF/CU COMM/C MITI/C
            - 36a?: ''
    - ADDINFO*:
        - 20a?: PREV/C
        - 22a?: ''
        - 12a?: CLAS/A
        - 97a?: SAFE/ABD
        - 35B?
        - 36a?: SETT/BD
        - 90a?
        - 19A?
        - 98a?: EFFD/AC EXPI/AC COFF/AC
        - 17B?: BYIY
        - 95a?: MEOR/PQR MERE/PQR
        - STAT?: [25D: SETT, *reasons]
  MT535:
    - GENL: [28E, 13a?, 20C::SEME, 23G, 98a::STAT, 22F, *link, 95a?, 97a, 17B]
    - SUBSAFE*:
        - 95a?
        - 97a?
        - 94a?
        - 17B?
        - FIN*:
            - 35B
            - *attributes
            - 22H?
            - 90a?
            - 94a?
            - 98a?
            - 93B::AGGR
            - SUBBAL*: [93a, 22a?, 94a?, 90a?, 98a?, 99A?, 19A?, 92B?, 70C?, *breakdown]
            - 99A?
            - 19A?
            - 92B?
            - 70E?
            - *breakdown
    - ADDINFO?: [95a?, 19A?]
  MT536:
    - GENL: [28E, 13a?, 20C::SEME, 23G, 98a?, 69a::STAT, 22F, *link, 95a?, 97a, 17B]
    - SUBSAFE*:
        - 95a?
        - 97a?
        - 94a?
        - 17B?
        - FIN*:
            - 35B
            - 90a?
            - 94a?
            - 98a?
            - 93B?
            - TRAN+:
                - LINK+: [13a?, 20a]
                - TRANSDET?:
                    [
                      94a?,
                      36a::PSTA,
                      99A?,
                      19A?,
                      22a,
                      98a::ESET,
                      25D?,
                      70E?,
                      &parties { SETPRTY*: [95a, 97a?, 20a?] },
                    ]
    - ADDINFO?: [95a?]
  MT537:
    - GENL: [28E, 13a?, 20C::SEME, 23G, 98a::STAT, 22a::STST, *link, 95a?, 97a, 17B]
    - STAT*:
        - 25D
        - *reasons
        - TRAN*:
            - LINK+: [13a?, 20a]
            - &pending { TRANSDET?: [94a?, 35B, 36a::PSTA, 19A?, 22a, 98a::SETT, 70E?, *parties] }
    - TRANS*:
        - LINK+: [13a?, 20a]
        - *pending
        - STAT+: [25D, *reasons]
    - PENA?:
        - 69a?
        - 22F::CODE
        - 95a
        - PENACUR*:
            - 11A
            - 98a?
            - 95a
            - 22F
            - 19A?
            - 97a?
            - 99A?
            - 20C?
            - PENACOUNT*:
                - 95a
                - 22F
                - 19A
                - PENDET*:
                    - 20C
                    - 22H
                    - 17B?
                    - 25D?
                    - 24B?
                    - 70D?
                    - 19A
                    - 99A
                    - CALDET*: [98a, 17B?, { FIA?: [35B, 12a?, 17B?, 90a?, 94a?, 98a?, 92a?] }, 92a?, 19A?]
                    - RELTRAN?:
                        - 20C
                        - 95a?
                        - TRAN?: [22a, 98a, 97a, 95a?, 36a, 19A?, { STAT*: [25D, *reasons] }]
    - ADDINFO?: [95a?]
  MT549:
    - GENL: [*sender, 23G, 98a?: STAT/AC, 69a?, 13a::REQU: REQU/A, 22F?, *owner, 97a: SAFE/ABD, *link]
    - BYSTAREA*: [25D?, 24B?, 35B*]
    - REF*:
        - 20a: >-
            CMIT/C* PREV/C* TRRF/CU* COMM/C* RELA/C* MAST/C* BASK/C* INDX/C* LIST/C* PROG/C* POOL/C* CORP/C*
            MITI/C* PCTI/C*
        - 13a?
        - 95a?
        - 97a?
        - 35B?
        - 36a?
        - 19A?
        - 22a?
        - 98a?
        - *parties
    - ADDINFO?: [95a?]
  MT524 MT508:
    - GENL:
        - 20C::SEME: SEME CORP@508
        - 23G
        - *prepared
        - 99a?: SETT/B@524 TOSE/B@524
        - 22F?: PRIR@524
        - LINK*:
            - 22a?: LINK/F@524
            - *linkedMessage
            - 20a: PREV/C RELA/C POOL/C MITI/C@508 PCTI/C@508 CMIT/C@508
            - 36a?: ''
    - INPOSDET:
        - 95a?: ACOW/PR
        - 97a: SAFE/ABD
        - 94a?: SAFE/BCFT
        - 36a: SETT/BD@524 ESTT/BD@508 PSTT/BD@508 RSTT/BD@508
        - 13B?: SSBI
        - 19A?: COMT@508
        - 35B
        - *attributes
        - 98a::SETT: AVAL/AC@508 SETT/AC
        - 22a?: CAEV/F@508 PARS/F@508
        - 70E?: SPRO
        - 93a::FROM: FROM/A TOBA/A
        - *breakdown
    - ADDINFO?: [95a?]
  MT564:
    - GENL: [28E?, 20C::CORP, 23G, 22F::CAEV, 98a?, 25D::PROC, *link]
    - USECU: [35B, *attributes, { ACCTINFO+: [95a?, 97a, 94a?, 93a?] }]
    - INTSEC?: [35B, 36a?, 93a?, 22F?, 92a?, 90a?, 98a?, 69a?]
    - &details { CADETL?: [98a?, 69a?, 99A?, 92a?, 90a?, 36a?, 13a?, 17B?, 22a?, 94a?, 70a?] }
    - CAOPTN*:
        - 13A::CAON
        - 22a::CAOP
        - 94C?
        - 11A?
        - 17B
        - 35B?
        - 98a?
        - 69a?
        - 92a?
        - 90a?
        - 36a?
        - SECMOVE*: [22a::CRDB, 35B, *attributes, 36a?, 94a?, 11A?, 69a?, 90a?, 92a?, 98a]
        - CASHMOVE*: [22a::CRDB, 94C?, 97a?, 19B?, 98a, 92a?, 90a?]
        - 70E?
    - &narrative { ADDINFO?: [70a?, 95a?] }
  MT565:
    - GENL: [20C::CORP, 23G, 22F::CAEV, 98a?, *link]
    - USECU: [35B, *attributes, { ACCTINFO: [95a?, 97a, 94a?, 93a?] }]
    - BENODET*: [95a, 94a?, 36a, 22F?, 92A?, 70E?]
    - CAINST: [13A::CAON, 22a::CAOP, 11A?, 35B?, 36a?, 19B?, 98a?, 92a?, 90a?, 20a?, 70E?]
    - *narrative
  MT566:
    - GENL: [20C::CORP, 23G, 22F::CAEV, 98a?, *link]
    - USECU: [95a?, 97a, 94a?, 35B, *attributes, 93a::CONB]
    - *details
    - CACONF:
        - 13A::CAON
        - 22a::CAOP
        - 11A?
        - 98a?
        - 69a?
        - 92a?
        - 90a?
        - 94B?
        - SECMOVE*:
            [
              22a::CRDB,
              35B,
              *attributes,
              36a::PSTA,
              94a?,
              11A?,
              90a?,
              92a?,
              98a::POST,
              { RECDEL*: [95a, 97a?, 20C?] },
            ]
        - CASHMOVE*:
            [22a::CRDB, 94C?, 97a?, { CSHPRTY*: [95a, 97a?, 20C?, 70E?] }, 19B::PSTA, 98a::POST, 92a?, 90a?]
    - *narrative
  MT567:
    - GENL: [20C::CORP, 23G, 22F::CAEV, 98a?, *link, { STAT+: [25D, *reasons] }]
    - CADETL?: [13A, 22a, 95a?, 97a?, 94a?, 35B?, 93a?, 36a?, 19B?, 98a?]
    - *narrative
  MT568:
    - GENL: [28E?, 20C::CORP, 23G, 22F::CAEV, 98a?, *link]
    - USECU?: [95a?, 97a?, 94a?, 35B, *attributes, 93a?]
    - ADDINFO: [70a, 95a?]
