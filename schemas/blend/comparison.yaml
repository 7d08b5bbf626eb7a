label: Vergleich
description: The utility's own faults beside those that the reference expects, for each class that the utility has.
key: [voltage_kv, neutral, failure_model, component, subtype]
columns:
  voltage_kv:
  neutral:
  failure_model: {type: code, codes: [summed_failure_model, failure_model], label: Ausfallmodell, description: How the component fails.}
  component:
  subtype: {codes: [all, subtype, whole_bay], description: "`all` sums the subtypes."}
  n: {type: number, label: Anzahl, description: The utility's own faults.}
  exposure: {type: number, label: Bezugsmenge, description: The utility's own exposure.}
  expected_n: {type: number, label: erwartet, description: The reference's rate or probability times that exposure. Blank if the reference has none.}
  ratio: {type: number, label: Verhältnis, description: "`n` divided by `expected_n`."}
  ratio_low: {type: number, label: Verhältnis unten, description: "Lower 95 % bound of the ratio. It allows for chance in both counts, and for `dispersion`."}
  ratio_high: {type: number, label: Verhältnis oben, description: Its upper 95 % bound.}
  own_weight: {type: number, label: Eigengewicht, description: "The weight of the own faults in the blend, from 0 to 1."}
  verdict: {type: code, codes: verdict, label: Urteil, description: What the bounds of the ratio say.}
  expected_same_mix_n: {type: number, label: erwartet bei gleicher Zusammensetzung, description: "For the subtype `all`: the faults expected with the utility's own mix of subtypes."}
  dispersion: {type: number, label: Dispersion, description: "The variance of the utility's own count, divided by the variance from chance alone. The own faults and exposure are divided by it."}
  own_duration_h: {type: number, unit: h, label: eigene Aus-Dauer, description: The utility's mean outage time.}
  reference_duration_h: {type: number, unit: h, label: Aus-Dauer der Referenz, description: The reference's outage time.}
