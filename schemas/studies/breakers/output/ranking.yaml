label: Rangfolge
description: The breakers by falling priority in the study's year.
order: 30
key: [rank]
columns:
  rank: {type: integer, label: Rang, description: "From 1, never shared."}
  breaker_id: {type: text, label: Schalter, description: As in the input.}
  years_since_overhaul: {type: integer, label: Jahre seit Revision, description: "Since the last overhaul, even a partial one, or since commissioning."}
  worst_unit: {type: code, codes: breaker_unit, label: schlechteste Einheit, description: The main unit with the highest index.}
  condition_index: {type: number, label: Zustandszahl, description: "The index of that unit, before the work of the year."}
  priority: {type: number, label: Priorität, description: Importance and index in one figure.}
