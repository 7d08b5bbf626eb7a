label: Schadensraten
description: Damage rates by five-year interval of age.
order: 51
key: [subsystem, location, subtype, stream, age_from]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  stream:
  age_from: {type: integer, unit: a, label: Alter von, description: The interval's first age.}
  age_to: {type: integer, unit: a, label: Alter bis, description: Its last age.}
  n: {type: integer, label: Anzahl, description: Damages at these ages.}
  rate_per_a: {type: number, unit: 1/a, label: Schadensrate, description: "For each km or piece, by the AiF study's eq. 5; for end_of_life, n / exposure."}
  exposure: {type: number, label: Bezugsmenge, description: Unit-years lived at these ages.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave exposure.}
  rate_corrected_per_a: {type: number, unit: 1/a, label: bereinigte Schadensrate, description: "n / exposure, corrected for the operators' levels and for undated damages. The likelihood's curve goes through it."}
