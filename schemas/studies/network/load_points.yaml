description: "Result: the reliability at each load."
order: 11
key: [node]
columns:
  node: {type: text, description: The load's node.}
  frequency_per_a: {type: number, unit: 1/a, description: "Interruptions. With `longer_than_min`, only the longer ones count."}
  unavailability_min_per_a: {type: number, unit: min/a, description: Time without supply.}
  mean_duration_min: {type: number, unit: min, description: Unavailability divided by frequency.}
  ens_mwh_per_a: {type: number, unit: MWh/a, description: Energy not supplied.}
  outage_eur_per_a: {type: number, unit: €/a, description: "Cost of its outages, where loads have prices."}
