label: Streuung Wetter
description: >-
  The yearly rate of all operators together, as a linear function of the number of thunderstorm or storm days in the
  year.
order: 72
key: [cause]
columns:
  cause:
  years: {type: integer, minimum: 0, label: Jahre, description: Years with both a rate and a complete weather station.}
  days_mean: {type: number, unit: d/a, minimum: 0, label: Tage (Mittel), description: "Days with this weather, on average over those years."}
  days_sd: {type: number, unit: d/a, required: true, minimum: 0, label: Tage (Standardabweichung), description: The standard deviation of the number of days between the years.}
  slope_per_km_day: {type: number, unit: 1/(km·d), required: true, minimum: 0, label: Steigung, description: Additional disturbances per km of overhead line for each additional day.}
  intercept_per_km_a: {type: number, unit: 1/(km·a), label: Achsenabschnitt, description: The rate that the line gives for zero days. It can be negative.}
  correlation: {type: number, minimum: -1, maximum: 1, label: Korrelation, description: Pearson's correlation between the number of days and the rate.}
