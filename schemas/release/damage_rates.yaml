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
  age_to: {type: integer, unit: a, label: Alter bis, description: The interval's last age.}
  n: {type: integer, label: Anzahl, description: Damages at these ages.}
  rate_per_a: {type: number, unit: 1/a, label: Schadensrate, description: "Damages per km or piece, by equation 5 of the AiF study. For end_of_life it is n / exposure."}
  exposure: {type: number, label: Bezugsmenge, description: Unit-years in service at these ages.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave exposure.}
  rate_corrected_per_a: {type: number, unit: 1/a, label: bereinigte Schadensrate, description: "n / exposure, corrected for the operators' levels and for undated damages. The likelihood curve is fitted to this rate."}
