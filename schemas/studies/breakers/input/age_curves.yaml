label: Alterskurven
description: Given curves, which replace the fit. All five units at all ages.
order: 50
key: [unit, age_years]
columns:
  unit:
    type: code
    codes: breaker_unit
    label: Funktionseinheit
    aliases: [Einheit, Baugruppe]
    required: true
    description: Functional unit.
  age_years:
    type: integer
    required: true
    minimum: 0
    maximum: 30
    label: Betriebsalter
    aliases: [Alter]
    description: The calendar year minus the year of commissioning.
  repair_probability:
    type: number
    required: true
    minimum: 0
    maximum: 1
    label: Instandsetzungswahrscheinlichkeit
    aliases: [Wahrscheinlichkeit]
    description: The probability that the unit needs a repair in a year at this age.
