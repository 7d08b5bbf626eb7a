label: Revisionsplan
description: The planned overhauls, each year's most urgent first.
order: 40
key: [year, breaker_id]
columns:
  year:
  breaker_id: {type: text, label: Schalter, description: As in the input.}
  years_since_overhaul: {type: integer, label: Jahre seit Revision, description: "Since the last overhaul, even a partial one, or since commissioning."}
  worst_unit: {type: code, codes: breaker_unit, label: schlechteste Einheit, description: The main unit with the highest index.}
  condition_index: {type: number, label: Zustandszahl, description: "The index of that unit, before the work of the year."}
  priority: {type: number, label: Priorität, description: Importance and index in one figure.}
  reason: {type: code, codes: overhaul_reason, label: Auslöser, description: Why the breaker is due.}
  kind: {type: code, codes: overhaul_kind, label: Revisionsart, description: Major or minor.}
  units: {type: text, label: Funktionseinheiten, description: "The main units to overhaul, joined by `;`."}
