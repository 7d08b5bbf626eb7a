label: Streuung Tiefbau
description: Medium-voltage disturbances by excavation, for each voltage.
order: 77
key: [voltage_kv]
columns:
  voltage_kv: {required: true}
  n: {type: integer, minimum: 0, label: Anzahl, description: "Disturbances, each counted once."}
  exposure_km_a: {type: number, unit: km·a, minimum: 0, label: Beobachtungsumfang, description: Kilometre-years of cable.}
  rate_per_km_a: {type: number, unit: 1/(km·a), minimum: 0, label: Störungsrate, description: Corrected for trends.}
  factor: {type: number, minimum: 0, label: Faktor, description: The rate over that of all voltages. Blank under 30 disturbances.}
  operators: {type: integer, minimum: 0, label: Netzbetreiber, description: Operators with cables of this voltage.}
