label: Kenngrößen je Netzbetreiber
description: Each operator's supply indices, from unplanned interruptions longer than 3 minutes.
order: 10
key: [operator, year, definition, basis, level]
columns:
  operator:
  year:
  definition: {type: code, codes: definition, label: Definition, description: Which causes are left out.}
  basis: {type: code, codes: basis, label: Bezug, description: What the interruptions are weighted by.}
  level: {codes: [all, level]}
  n: {type: integer, label: Anzahl, description: Restoration stages.}
  frequency: {type: number, unit: 1/a, label: Unterbrechungshäufigkeit, description: "H_u (SAIFI, ASIFI)."}
  unavailability_min: {type: number, unit: min/a, label: Nichtverfügbarkeit, description: "Q_u (SAIDI, ASIDI)."}
  duration_min: {type: number, unit: min, label: Unterbrechungsdauer, description: T_u (CAIDI).}
