label: Kenngrößen
description: Supply indices from unplanned interruptions longer than 3 minutes.
order: 30
key: [year, definition, basis, level]
columns:
  year:
  definition: {type: code, codes: definition, label: Definition, description: Which causes are left out.}
  basis: {type: code, codes: basis, label: Bezug, description: What the interruptions are weighted by.}
  level: {codes: [all, level]}
  n: {type: integer, label: Anzahl, description: Number of restoration stages. With min_operators above 1 it can be blank in the rows by MVA.}
  frequency: {type: number, unit: 1/a, label: Unterbrechungshäufigkeit, description: "H_u (SAIFI, ASIFI)."}
  unavailability_min: {type: number, unit: min/a, label: Nichtverfügbarkeit, description: "Q_u (SAIDI, ASIDI)."}
  duration_min: {type: number, unit: min, label: Unterbrechungsdauer, description: T_u (CAIDI).}
