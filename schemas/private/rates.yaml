label: Eigene Häufigkeiten
description: >-
  Each operator's record blended with the pool by a gamma-Poisson model, for each rate of
  `parameters` with at least one event in the pool.
order: 20
key: [operator, voltage_kv, neutral, failure_model, component, subtype]
columns:
  operator:
  voltage_kv:
  neutral:
  failure_model: {type: code, codes: [summed_failure_model, failure_model], label: Ausfallmodell, description: How the component fails.}
  component:
  subtype: {codes: [all, subtype], description: "`all` sums the subtypes."}
  unit: {type: code, codes: exposure_unit, label: Einheit, description: What the rates refer to.}
  n: {type: integer, label: Anzahl, description: The operator's events.}
  exposure: {type: number, label: Bezugsmenge, description: The operator's unit-years.}
  rate_own_per_a: {type: number, unit: 1/a, label: eigene Häufigkeit, description: n divided by the exposure.}
  rate_pool_per_a: {type: number, unit: 1/a, label: Häufigkeit aller, description: "`rate_per_a` of the release."}
  rate_blended_per_a: {type: number, unit: 1/a, label: gewichtete Häufigkeit, description: The weighted mean of the two.}
  rate_blended_corrected_per_a: {type: number, unit: 1/a, label: gewichtete Häufigkeit trendbereinigt, description: "A blend for the operator's own fleet of today, at the level of the reference years. Use this rate for planning."}
  own_weight: {type: number, label: Eigengewicht, description: "Weight of the own rate in `rate_blended_per_a`, from 0 to 1."}
  operators: {type: integer, label: Netzbetreiber im Pool, description: Operators in the pool.}
  rate_blended_low_per_a: {type: number, unit: 1/a, label: gewichtete Häufigkeit unten, description: "Lower 95 % bound of the operator's true rate, about `rate_blended_corrected_per_a`."}
  rate_blended_high_per_a: {type: number, unit: 1/a, label: gewichtete Häufigkeit oben, description: The matching upper bound.}
