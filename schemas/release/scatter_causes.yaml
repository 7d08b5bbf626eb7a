label: Streuung Ursachen
description: Medium-voltage disturbances by cause, and whether an operator's years scatter more than Poisson counts.
order: 70
key: [cause]
columns:
  cause:
  reference: {type: code, codes: reference_length, required: true, label: Bezugslänge, description: The length that the rate refers to.}
  n: {type: integer, minimum: 0, label: Anzahl, description: "Disturbances on any component, each counted once."}
  exposure_km_a: {type: number, unit: km·a, minimum: 0, label: Beobachtungsumfang, description: The reference length times the years observed.}
  rate_per_km_a: {type: number, unit: 1/(km·a), required: true, minimum: 0, label: Störungsrate, description: "Disturbances per km and year, corrected for trends."}
  operators: {type: integer, minimum: 0, label: Netzbetreiber, description: Operators with any of the reference length.}
  operators_tested: {type: integer, minimum: 0, label: geprüfte Netzbetreiber, description: Operators with at least 4 full years and at least 5 disturbances in those years.}
  dispersion_median: {type: number, minimum: 0, label: Dispersion (Median), description: The median of the tested operators' dispersion indices. It is near 1 for Poisson counts. Blank if fewer than min_operators were tested.}
  overdispersed_share: {type: number, minimum: 0, maximum: 1, label: Anteil mit Überdispersion, description: The share of the tested operators that fail the Poisson test at the 5 % level. Blank where the median is blank.}
  within_cv: {type: number, minimum: 0, label: eigene Jahresschwankung, description: The d in Var = μ + d²μ². It says how much more than Poisson counts the years of one operator scatter about its own mean. It includes the effect of the weather.}
  within_status: {type: code, codes: within_status, label: Status, description: "Whether within_cv was fitted, or why not."}
