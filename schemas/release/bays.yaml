label: Ganze Schaltfelder
description: >-
  Switchgear bays with their breaker and disconnectors, as the FNN publication defines them. Their events are also
  counted in `parameters`, so model either whole bays or their parts, not both.
order: 11
key: [voltage_kv, neutral, failure_model, part, component, subtype]
columns:
  voltage_kv:
  neutral:
  failure_model: {type: code, codes: [summed_failure_model, failure_model], label: Ausfallmodell, description: How the bay fails.}
  part: {type: code, codes: [all, part], label: Anteil, description: "`all`. The published table also has short and long parts."}
  component: {description: "`switchgear`."}
  subtype: {codes: whole_bay, description: The side of the bay.}
  unit: {type: code, codes: exposure_unit, label: Einheit, description: "`piece`: one bay."}
  n: {type: number, label: Anzahl, description: Events on any part of the bay.}
  exposure: {type: number, label: Bezugsmenge, description: "Bay-years. For MEM, the number of bays that were stressed by earth faults."}
  rate_per_a: {type: number, unit: 1/a, label: Häufigkeit, description: Events per bay and year.}
  rate_low_per_a: {type: number, unit: 1/a, label: Häufigkeit unten, description: Lower exact Poisson bound at 95 %.}
  rate_high_per_a: {type: number, unit: 1/a, label: Häufigkeit oben, description: Upper exact Poisson bound at 95 %.}
  probability: {type: number, label: Wahrscheinlichkeit, description: "Conditional probability, for MEM."}
  probability_low: {type: number, label: Wahrscheinlichkeit unten, description: Lower 95 % confidence bound of the probability.}
  probability_high: {type: number, label: Wahrscheinlichkeit oben, description: Upper 95 % confidence bound of the probability.}
  duration_h: {type: number, unit: h, label: Aus-Dauer, description: Mean of the outage times that were given.}
  duration_n:
  duration_low_h:
  duration_high_h:
