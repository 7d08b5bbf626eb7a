label: Gesamtzuverlässigkeit
description: >-
  The reliability of supply for a low-voltage customer: the low-voltage index by customers plus the medium-voltage index
  by MVA. With the definition `enwg`, the unavailability is the regulator's SAIDI_EnWG.
order: 31
key: [year, definition]
columns:
  year:
  definition: {type: code, codes: definition, label: Definition, description: Which causes are left out.}
  frequency: {type: number, unit: 1/a, label: Unterbrechungshäufigkeit, description: The sum of both levels' H_u.}
  unavailability_min: {type: number, unit: min/a, label: Nichtverfügbarkeit, description: The sum of both levels' Q_u.}
  duration_min: {type: number, unit: min, label: Unterbrechungsdauer, description: The unavailability divided by the frequency.}
