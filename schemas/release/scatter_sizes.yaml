label: Streuung Unterbrechungen
description: One row for each interruption in medium voltage, without its operator, date or cause.
order: 75
columns:
  pool: {type: text, required: true, label: Gruppe, description: A group of classes of one component whose interruptions do not differ in size.}
  mva: {type: number, unit: MVA, required: true, minimum: 0, label: Leistung, description: "Installed transformer power interrupted, summed over the restoration stages."}
  minutes: {type: number, unit: min, required: true, minimum: 0, label: Dauer, description: "The stages' duration, weighted by their power."}
