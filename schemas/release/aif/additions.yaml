label: konstante Anteile
description: Constant rates to add to `ageing` for a reliability calculation.
key: [subsystem, location, subtype, stream]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  stream:
  rate_per_a:
    type: number
    unit: 1/a
    label: Häufigkeit
    description: Disturbances without a damage. For cables, damaged joints and terminations; for XLPE also third parties.
