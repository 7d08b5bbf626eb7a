label: Alterskurven
description: The curves that were used, beside the fleet's own counts.
order: 10
key: [unit, age_years]
columns:
  unit: {type: code, codes: breaker_unit, label: Funktionseinheit, description: Functional unit.}
  age_years: {type: integer, label: Betriebsalter, description: From 0 to 30.}
  repair_probability: {type: number, label: Instandsetzungswahrscheinlichkeit, description: Fitted or given.}
  repairs: {type: integer, label: Instandsetzungen, description: Counted at this one age.}
  breaker_years: {type: integer, label: Betriebsjahre, description: Counted at this one age.}
