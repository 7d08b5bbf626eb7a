label: Mengengerüste
description: An operator's whole stock by year of construction, including that of unknown age, and the years in which it recorded damages.
order: 60
key: [operator, subsystem, location, subtype, built_from]
delivered_per: [operator]
keys_add_up: true
summed: amount
columns:
  operator:
  subsystem:
  location:
    codes: [all, damage_location]
    required: false
    default: all
    description: The equipment that is counted. Blank for the subsystem as a whole, and for overhead lines.
  subtype:
    like: construction
    codes: [all, cable_type, pole_material, construction, switch_drive, other_construction, site_construction]
    default: all
    description: Blank for all subtypes together.
  built_from:
    like: build_year
    label: Baujahr von
    aliases: [Baujahr, Verlegejahr, Verlegejahr von, Errichtungsjahr, Errichtungsjahr von]
    description: The first build year. Blank where it is not known.
  built_to:
    like: build_year
    label: Baujahr bis
    aliases: [Verlegejahr bis, Errichtungsjahr bis]
    description: The last build year. Blank for a single year.
  amount:
    type: number
    required: true
    minimum: 0
    maximum: 100000000
    label: Menge
    aliases: [Bestand]
    description: Kilometres of cables and overhead lines, otherwise pieces.
  observed_from:
    like: year
    label: Erfassung von
    aliases: [Betrachtungszeitraum von, Beobachtung von, beobachtet von, Erfassungszeitraum von]
    description: The first calendar year in which damages were recorded.
  observed_to:
    like: year
    label: Erfassung bis
    aliases: [Betrachtungszeitraum bis, Beobachtung bis, beobachtet bis, Erfassungszeitraum bis]
    description: The last such year.
  records:
    type: code
    codes: records
    default: with_disturbance
    label: Erfassungsumfang
    aliases: [erfasste Schäden]
    description: Whether damages without a disturbance were recorded too.
  locations_not_recorded:
    type: text
    codes: damage_location
    joined_by: +
    label: nicht erfasste Schadensorte
    description: Locations of this subsystem whose damages the operator does not record, joined by `+`.
rules:
  - {column: built_to, needs: built_from, reason: first_build_year_lacking}
  - {column: built_to, not_before: built_from, reason: build_years_reversed}
  - {column: observed_to, not_before: observed_from, reason: period_reversed}
  - column: location
    where: {subsystem: [overhead_line]}
    always: {location: [all]}
    reason: overhead_line_by_location
