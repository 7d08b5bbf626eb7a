label: Streuung Formparameter
description: How far one operator's yearly rate scatters beyond what the weather explains, by the size of its network.
order: 73
key: [cause, from_km]
columns:
  cause:
  from_km: {type: number, unit: km, required: true, minimum: 0, label: von, description: "The lowest reference length of the size class, which is included."}
  to_km: {type: number, unit: km, minimum: 0, label: bis unter, description: The upper border of the size class. Blank in the last class.}
  operator_years: {type: integer, minimum: 0, label: Betreiberjahre, description: Full years of operators in this class.}
  n: {type: integer, minimum: 0, label: Anzahl, description: Disturbances in those years. Blank with min_operators above 1.}
  cv: {type: number, minimum: 0, label: Variationskoeffizient, description: The standard deviation of the rates divided by their mean. Blank with fewer than 10 operator-years or 30 disturbances.}
  shape: {type: number, above: 0, label: Formparameter, description: "The shape of the Weibull distribution that has this cv, limited to 0.3 to 20."}
