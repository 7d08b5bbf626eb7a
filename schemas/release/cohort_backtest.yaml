label: Rückrechnung nach Baujahren
description: >-
  The dated damages of each cohort in the last five observed years, predicted from the earlier years in three ways.
  A stream has rows if it was observed for more than five years, and had at least 10 dated damages in the earlier ones.
order: 50
key: [subsystem, location, subtype, stream, built_from]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  stream:
  built_from: {type: integer, label: Baujahr von, description: "The cohort's first build year. Cohorts are …, 1996–2000, 2001–2005, …"}
  built_to: {type: integer, label: Baujahr bis, description: The cohort's last build year.}
  first_year: {type: integer, label: erstes Jahr, description: The first year that was predicted. The fits used only the years before it.}
  last_year: {type: integer, label: letztes Jahr, description: The last year that was predicted.}
  exposure: {type: number, label: Bezugsmenge, description: Unit-years in service in the predicted years.}
  observed: {type: integer, label: beobachtet, description: Damages with a build year in the predicted years.}
  predicted_flat: {type: number, label: nach mittlerer Rate, description: The damages that the mean rate of all ages predicts.}
  predicted_exponential: {type: number, label: nach Exponentialkurve, description: "The damages that the likelihood curve a·exp(b·t) predicts. If that curve cannot be fitted, the mean rate is used."}
  predicted_cohorts: {type: number, label: nach Baujahrmodell, description: The damages that the model of `cohort_rates` predicts.}
