# What names a corporate action. The event's reference comes first in an MT.
- { field: eventId, iso15022: GENL/20C::CORP, iso20022: CorpActnGnlInf/CorpActnEvtId }
- include: shared/reply.yaml
- field: eventType
  type: code
  iso15022: { path: GENL/22F::CAEV, default: OTHR }
  iso20022: $typed/EvtTp
