label: Streuung Tiefbau
description: Medium-voltage disturbances by excavation, for each voltage.
order: 77
key: [voltage_kv]
columns:
  voltage_kv: {required: true}
  n: {type: integer, minimum: 0, label: Anzahl, description: "Disturbances, each counted once."}
  exposure_km_a: {type: number, unit: km·a, minimum: 0, label: Beobachtungsumfang, description: Kilometre-years of cable.}
  rate_per_km_a: {type: number, unit: 1/(km·a), minimum: 0, label: Störungsrate, description: "Disturbances per km and year, corrected for trends."}
  factor: {type: number, minimum: 0, label: Faktor, description: The rate divided by the rate of all voltages. Blank with fewer than 30 disturbances.}
  operators: {type: integer, minimum: 0, label: Netzbetreiber, description: Operators with cables of this voltage.}
