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
  measure_mean_eur: {type: number, unit: EUR, label: Maßnahmenkosten, description: Mean cost of repairing or replacing the asset.}
  follow_up_mean_eur: {type: number, unit: EUR, label: Folgekosten, description: Mean of the follow-up costs above 0.}
  follow_up_share: {type: number, label: Anteil mit Folgekosten, description: The share of the recorded follow-up costs that are above 0.}
  total_mean_eur: {type: number, unit: EUR, label: Gesamtkosten, description: measure_mean_eur + follow_up_share × follow_up_mean_eur.}
  measure_p50_eur: {type: number, unit: EUR, label: Maßnahmenkosten Median, description: Median measure cost.}
  measure_p95_eur: {type: number, unit: EUR, label: Maßnahmenkosten 95 %, description: The 95 % quantile of the measure costs.}
  follow_up_p50_eur: {type: number, unit: EUR, label: Folgekosten Median, description: Median of the follow-up costs above 0.}
  follow_up_p95_eur: {type: number, unit: EUR, label: Folgekosten 95 %, description: The 95 % quantile of the follow-up costs above 0.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave costs.}
