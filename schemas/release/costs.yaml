label: Schadenskosten
description: The cost of one damage, in euros as they were recorded.
order: 53
key: [subsystem, location, subtype, stream]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  stream: {codes: main_stream}
  n: {type: integer, label: Anzahl, description: Damages with a recorded measure cost. With min_operators above 1 it can be blank.}
  measure_mean_eur: {type: number, unit: EUR, label: Maßnahmenkosten, description: Mean cost of putting the asset right.}
  follow_up_mean_eur: {type: number, unit: EUR, label: Folgekosten, description: Mean of the follow-up costs above 0.}
  follow_up_share: {type: number, label: Anteil mit Folgekosten, description: Follow-up costs above 0 among those recorded.}
  total_mean_eur: {type: number, unit: EUR, label: Gesamtkosten, description: measure_mean_eur + follow_up_share × follow_up_mean_eur.}
  measure_p50_eur: {type: number, unit: EUR, label: Maßnahmenkosten Median, description: Median measure cost.}
  measure_p95_eur: {type: number, unit: EUR, label: Maßnahmenkosten 95 %, description: Its 95 % quantile.}
  follow_up_p50_eur: {type: number, unit: EUR, label: Folgekosten Median, description: Median of the follow-up costs above 0.}
  follow_up_p95_eur: {type: number, unit: EUR, label: Folgekosten 95 %, description: Their 95 % quantile.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave costs.}
