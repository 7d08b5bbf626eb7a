label: Verifikation
description: Past repairs by the index that their unit had in that year.
order: 60
key: [unit, index_from]
columns:
  unit: {type: code, codes: breaker_unit, label: Funktionseinheit, description: Functional unit.}
  index_from: {type: integer, label: Zustandszahl ab, description: "The lower limit of the class. Classes are 10 wide, and the class from 80 has no upper limit."}
  unit_years: {type: integer, label: Einheitenjahre, description: "Years in this class, at ages 0 to 30."}
  repairs: {type: integer, label: Instandsetzungen, description: Repairs in those years.}
  repairs_per_unit_year: {type: number, unit: 1/a, label: Häufigkeit, description: Blank without unit-years.}
