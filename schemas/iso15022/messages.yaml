# The sequences of each message type, and the fields that each may hold, in the order they are written.
# No mark: mandatory. ? optional, * any number, + at least one. 98a is any option of field 98, and 98a::SETT
# makes that qualifier mandatory.
shared:
  - &link { LINK*: [22a?, 13a?, 20a, 36a?] }
  - &attributes { FIA?: [94a?, 22a?, 12a?, 11A?, 98a?, 92a?, 13a?, 17B?, 90a?, 36a?, 35B?, 70E?] }
  - &breakdown { BREAK*: [13B?, 36a?, 98a?, 90a?, 22a?] }
  - &repo { REPO?: [98a?, 22a?, 20a?, 92a?, 99a?, 19A?, 70C?] }
  - &settlement
    SETDET:
      - 22a::SETR
      - SETPRTY+: [95a, 97a?, 98a?, 20a?, 70a?]
      - CSHPRTY*: [95a, 97a?, 70a?]
      - AMT*: [17B?, 19A, 98a?, 92B?]
  - &others { OTHRPRTY*: [95a, 97a?, 70a?, 20a?] }

messages:
  MT540 MT541 MT542 MT543:
    - GENL: [20C::SEME, 23G, 98a?, 99a?, *link]
    - TRADDET: [94a?, 98a::SETT, 90a?, 99A?, 35B, *attributes, 22a?, 11A?, 25D?, 70E?]
    - FIAC+: [36a::SETT, 70D?, 13B?, 95a?, 97a, 94a?, *breakdown]
    - *repo
    - *settlement
    - *others
  MT544 MT545 MT546 MT547:
    - GENL: [20C::SEME, 23G, 98a?, 22a?, *link]
    - TRADDET: [94a?, 98a::ESET, 90a?, 99A?, 35B, *attributes, 22a?, 70E?]
    - FIAC+: [36a::ESTT, 19A?, 70D?, 13B?, 95a?, 97a, 94a?, *breakdown]
    - *repo
    - *settlement
    - *others
  MT548:
    - GENL:
        - 20C::SEME
        - 23G
        - 98a?
        - LINK+: [13a?, 20a]
        - STAT+: [25D, { REAS*: [24B, 70D?] }]
    - SETTRAN?: [94a?, 35B, 36a::SETT, 19A?, 95a?, 97a, 22a, 98a::SETT, 70E?, { SETPRTY*: [95a, 97a?, 20a?] }]
    - ADDINFO?: [95a?]
  MT578:
    - GENL: [20C::SEME, 23G, 98a?, *link]
    - TRADDET: [94a?, 98a::SETT, 90a?, 99A?, 35B, *attributes, 22a, 70E?]
    - FIAC+: [36a::SETT, 70D?, 95a?, 97a, 94a?, *breakdown]
    - *repo
    - *settlement
    - *others
  MT530:
    - GENL: [20C::SEME, 23G, 98a?, 95a?, 97a]
    - REQD+: [20a, 22a, *link]
    - ADDINFO*: [20a?, 22a?, 12a?, 97a?, 35B?, 36a?, 98a?, 95a?]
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
        - &reasons { REAS*: [24B, 70D?] }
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
    - GENL: [20C::SEME, 23G, 98a?, 69a?, 13a::REQU, 22F?, 95a?, 97a, *link]
    - BYSTAREA*: [25D, 24B?]
    - REF*: [20a, 13a?, 95a?, 97a?, 35B?, 36a?, 19A?, 22a?, 98a?, *parties]
    - ADDINFO?: [95a?]
  MT524 MT508:
    - GENL: [20C::SEME, 23G, 98a?, 99a?, *link]
    - INPOSDET: [95a?, 97a, 94a?, 36a, 35B, *attributes, 98a::SETT, 70E?, 93a::FROM, 22a?, *breakdown]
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
