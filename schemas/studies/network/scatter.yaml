description: "Result: how each index but CAIDI scatters over the simulated years, in its own unit."
order: 16
key: [index]
columns:
  index: {type: text, description: The index's column name.}
  mean: {type: number, description: Mean of the yearly values.}
  std: {type: number, description: Their standard deviation.}
  p05: {type: number, description: Their 5 % quantile.}
  p50: {type: number, description: Their median.}
  p95: {type: number, description: Their 95 % quantile.}
