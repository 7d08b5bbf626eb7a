description: One row on what the periods earn in each of their years. A bonus is positive, a malus negative.
order: 30
columns:
  periods: {type: integer, description: Whole periods among the simulated years.}
  unavailability_p05_min: {type: number, unit: min/a, description: The 5 % quantile of the periods' mean Q_u.}
  unavailability_p95_min: {type: number, unit: min/a, description: Its 95 % quantile.}
  uncapped_band_eur: {type: number, unit: EUR/a, description: "From the 5 % to the 95 % quantile, before the cap."}
  uncapped_mean_eur: {type: number, unit: EUR/a, description: The mean before the cap.}
  mean_eur: {type: number, unit: EUR/a, description: The mean after the cap.}
  p05_eur: {type: number, unit: EUR/a, description: The 5 % quantile after the cap.}
  p95_eur: {type: number, unit: EUR/a, description: The 95 % quantile after the cap.}
  bonus_probability: {type: number, description: The share of periods with a bonus.}
  malus_cap_probability: {type: number, description: The share whose malus reaches the cap. 0 without a cap.}
