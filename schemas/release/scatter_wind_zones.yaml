label: Streuung Windzonen
description: The storm days of each zone in the setting `wind_zones`, and the rate of storm faults that goes with them.
order: 76
key: [wind_zone]
columns:
  wind_zone: {type: text, required: true, label: Windzone, description: The zone's name in the settings.}
  stations: {type: integer, minimum: 0, label: Wetterstationen, description: The zone's stations that observed at least one whole year.}
  years: {type: integer, minimum: 0, label: Jahre, description: Years that at least one of these stations observed.}
  days_mean: {type: number, unit: d/a, minimum: 0, label: Sturmtage (Mittel), description: Mean number of storm days. Blank with fewer than 6 years.}
  days_sd: {type: number, unit: d/a, minimum: 0, label: Sturmtage (Standardabweichung), description: The standard deviation of the number of storm days between the years.}
  rate_per_km_a: {type: number, unit: 1/(km·a), minimum: 0, label: Störungsrate, description: "Storm faults per km of overhead line, from the regression line in `scatter_weather`. Blank if there is no such line, or if it gives no faults."}
