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
      The rate of damaged joints and terminations that have no population of their own, per km of cable. In `aif-2005`
      it also includes disturbances without a damage and, for XLPE, damages by third parties.
  n: {type: number, label: Anzahl, description: Number of damages. A damage that fits several types of cable is split between them by length.}
  operators: {type: integer, label: Netzbetreiber, description: "Number of operators that gave exposure for joints or for terminations, whichever is smaller."}
