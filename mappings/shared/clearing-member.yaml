# The header of a secl message, and the member that it is for.
- include: shared/reply.yaml
- field: member
  iso20022: ClrMmb/PrtryId/Id
- iso20022: { path: ClrMmb/PrtryId/Issr, otherwise: KDPW }
