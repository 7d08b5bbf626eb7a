label: konstante Anteile
description: Constant rates to add to `ageing` for a reliability calculation.
order: 54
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
    description: >-
      For each km of cable, damaged joints and terminations that have no population. `aif-2005` also has disturbances
      without a damage, and for XLPE third parties.
  n: {type: number, label: Anzahl, description: "Damages. One that fits several types of cable counts for each by its length."}
  operators: {type: integer, label: Netzbetreiber, description: "Operators that gave exposure for joints or for terminations, whichever are fewer."}
