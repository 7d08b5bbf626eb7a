label: Trends
description: The yearly change of each series with enough events, and how much of it was applied.
order: 20
key: [level, component, cause]
columns:
  level:
  component:
  cause:
  n: {type: integer, label: Anzahl, description: "EAS, UHA, VHA and E1P events in the window."}
  slope_per_a: {type: number, unit: 1/a, label: Steigung, description: "β, the yearly change of the rate's logarithm."}
  slope_low_per_a: {type: number, unit: 1/a, label: Steigung unten, description: Lower 95 % confidence bound of the slope.}
  slope_high_per_a: {type: number, unit: 1/a, label: Steigung oben, description: Upper 95 % confidence bound of the slope.}
  dispersion: {type: number, label: Dispersion, description: "Pearson dispersion of the yearly totals, at least 1."}
  p_value: {type: number, label: p-Wert, description: The two-sided p-value of the test against no trend.}
  applied_slope_per_a: {type: number, unit: 1/a, label: angewandte Steigung, description: The slope that was used for the corrected rates.}
