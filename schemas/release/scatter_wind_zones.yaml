label: Streuung Windzonen
description: The storm days of each zone in the setting `wind_zones`, and the rate of storm faults that goes with them.
order: 76
key: [wind_zone]
columns:
  wind_zone: {type: text, required: true, label: Windzone, description: Its name in the settings.}
  stations: {type: integer, minimum: 0, label: Wetterstationen, description: Those of its stations that observed a whole year.}
  years: {type: integer, minimum: 0, label: Jahre, description: Years that one of them observed.}
  days_mean: {type: number, unit: d/a, minimum: 0, label: Sturmtage (Mittel), description: Storm days on average. Blank under 6 years.}
  days_sd: {type: number, unit: d/a, minimum: 0, label: Sturmtage (Standardabweichung), description: Their standard deviation between the years.}
  rate_per_km_a: {type: number, unit: 1/(km·a), minimum: 0, label: Störungsrate, description: "Storm faults for each km of overhead line, by the line of `scatter_weather`. Blank without a line, or where it gives none."}
