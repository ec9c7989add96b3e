- field: movement
  kdpw: { path: $type, codec: instructionType }
  iso15022: { path: $type/<SctiesMvmntTp>, values: &movements { deliver: DELI, receive: RECE } }
  iso20022: { path: $type/SctiesMvmntTp, values: *movements }
- field: payment
  kdpw: { carriedBy: InstrTp }
  iso15022: { path: $type/<Pmt>, values: &payments { free: FREE, against-payment: APMT } }
  iso20022: { path: $type/Pmt, values: *payments }
