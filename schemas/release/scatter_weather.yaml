label: Streuung Wetter
description: The yearly rate of all operators together, as a straight line over the year's days of thunderstorm or storm.
order: 72
key: [cause]
columns:
  cause:
  years: {type: integer, minimum: 0, label: Jahre, description: Years with both a rate and a complete weather station.}
  days_mean: {type: number, unit: d/a, minimum: 0, label: Tage (Mittel), description: "Days with this weather, on average over those years."}
  days_sd: {type: number, unit: d/a, required: true, minimum: 0, label: Tage (Standardabweichung), description: Their standard deviation between the years.}
  slope_per_km_day: {type: number, unit: 1/(km·d), required: true, minimum: 0, label: Steigung, description: Disturbances for each km of overhead line and further day.}
  intercept_per_km_a: {type: number, unit: 1/(km·a), label: Achsenabschnitt, description: The line's rate at no days. It can be negative.}
  correlation: {type: number, minimum: -1, maximum: 1, label: Korrelation, description: "Pearson's, between the days and the rate."}
