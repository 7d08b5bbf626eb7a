# The four forms of the AiF damage statistics (2005) with their sub-forms, as one table.
# `only_for` says which forms and locations have a field.
label: Schadensprotokolle
description: One row for each damaged asset.
order: 70
key: [operator, year, damage_id]
delivered_per: [operator, year]
year_from: date
columns:
  operator:
  year: {derived: true}
  damage_id:
    type: text
    required: true
    label: EVU-interne ID
    aliases: [Schadensnummer, Schadensnr, Schadens-ID]
    description: The operator's number for the damage, unique within its year.
  date:
    type: date
    required: true
    minimum: 1900
    maximum: 2100
    label: Schadensdatum
    aliases: [Datum]
    description: The day on which the damage was found.
  subsystem:
  location:
  subtype:
    like: construction
    codes: [cable_type, pole_material, construction, switch_drive, other_construction]
  build_year:
  build_year_estimated: {type: boolean, label: Baujahr geschätzt, description: Also set by a year that is written 17xx.}
  cause: {codes: damage_cause, label: Schadensursache, aliases: [Ursache], description: Where the damage came from.}
  effect: {type: code, codes: damage_effect, required: true, label: Schadensauswirkung, aliases: [Auswirkung], description: How urgent a measure was.}
  occasion:
    type: code
    codes: occasion
    belongs_to: subsystem
    required: true
    label: Anlass der Schadensmeldung
    aliases: [Anlass]
    description: How the damage was found.
  with_disturbance:
    type: boolean
    label: mit Störung
    aliases: [Schaden mit Störung, Störung]
    description: Whether it disturbed the network's operation. A blank is derived from the other fields.
  outage_h: {label: Dauer der Nichtverfügbarkeit, aliases: [Ausfalldauer, Nichtverfügbarkeit]}
  measure: {type: code, codes: repair_measure, label: Getroffene Maßnahme, aliases: [Maßnahme], description: What was done about it.}
  measure_cost_eur:
    type: number
    unit: EUR
    minimum: 0
    maximum: 100000000
    label: Maßnahmenkosten
    description: The cost of repairing or replacing the damaged asset itself.
  follow_up_cost_eur:
    type: number
    unit: EUR
    minimum: 0
    maximum: 100000000
    label: Folgekosten
    description: The cost of harm that it did to other assets. 0 is none; a blank is not recorded.
  follows_from: {type: text, label: Folgeereignis von, description: The number of the event that caused this one.}
  operating_condition: {type: code, codes: operating_condition, label: Betriebsbedingungen, description: The network's state at the time.}

  # The sub-forms of the locations
  manufacturer:
    type: code
    open_codes: true
    codes: [arc_suppression_coil_makers, arrester_makers, building_makers, busbar_makers, cable_makers,
      circuit_breaker_makers, disconnector_makers, earthing_switch_makers, hv_mv_transformer_makers,
      joint_makers, load_switch_makers, plug_connection_makers, shunt_reactor_makers,
      termination_makers, voltage_transformer_makers]
    label: Hersteller
    description: Of the damaged asset. Any name is allowed.
  function_type: {type: code, codes: function_type, belongs_to: location, label: Funktionstyp, description: What the switch or joint is for.}
  damaged_part:
    type: code
    codes: damaged_part
    belongs_to: location
    label: Schadensort im Betriebsmittel
    aliases: [Schadensort Trafo, Schadensort Transformator, Schadensort Ladestromspule, Schadensort Leistungsschalter]
    description: Which part of a breaker, transformer or reactor.
  with_fuse: {type: boolean, only_for: {location: [load_switch]}, label: Lastschalter-Sicherungs-Kombination, description: Whether the load switch has fuses.}
  refurbished_year: {like: build_year, only_for: {location: [building]}, label: Letzte Sanierung (Jahr), aliases: [Letzte Sanierung], description: When the building was last fully refurbished.}
  refurbished_year_estimated: {type: boolean, only_for: {location: [building]}, label: Sanierungsjahr geschätzt, description: Also set by a year that is written 17xx.}
  cable_designation: {type: text, only_for: {location: [cable]}, label: Kabelkennzeichnung nach VDE, description: Such as NA2XS2Y.}
  product_name: {type: text, only_for: {location: [joint]}, label: Herstellerbezeichnung, description: The manufacturer's name for the joint.}
  rated_mva:
    type: number
    unit: MVA
    above: 0
    maximum: 10000
    only_for: {location: [hv_mv_transformer, mv_mv_transformer, mv_lv_transformer, shunt_reactor]}
    label: Nennleistung
    aliases: [Nennleistung in MVA / kVA]
    description: Rated power. Under a header with both units, that of an MV/LV transformer is in kVA.
  short_circuit_voltage_percent:
    type: number
    unit: "%"
    above: 0
    maximum: 100
    only_for: &transformers {location: [hv_mv_transformer, mv_mv_transformer, mv_lv_transformer]}
    label: Bezogene Kurzschlussspannung uk
    aliases: [Bezogene Kurzschlussspannung uk in %, Bezogene Kurzschlussspannung in %, Bezogene Kurzschlussspannung]
    description: At the middle tap.
  daily_peak_load: {type: code, codes: daily_peak_load, only_for: *transformers, label: Durchschnittliche Tageshöchstlast, description: As a share of the rated power.}
  utilisation_h:
    type: number
    unit: h
    minimum: 0
    maximum: 8784
    only_for: {location: [hv_mv_transformer, mv_mv_transformer]}
    label: Mittlere Jahresbenutzungsdauer
    description: Yearly energy divided by peak load.
  switch_drive:
    type: code
    codes: switch_drive
    only_for: &line_switches {subsystem: [overhead_line], location: [load_switch, disconnector]}
    label: Konstruktionstyp des Schalters
    description: Of a switch in an overhead line, where `subtype` is the poles' material.
  switch_build_year:
    like: build_year
    only_for: *line_switches
    label: Baujahr des Schalters
    aliases: []
    description: Of a switch in an overhead line, where `build_year` is the line's.
  switch_build_year_estimated: {type: boolean, only_for: *line_switches, label: Baujahr des Schalters geschätzt, description: Also set by a year that is written 17xx.}

  # The site or line
  site_manufacturer:
    type: code
    open_codes: true
    codes: [switchgear_makers, station_makers]
    only_for: &sites {subsystem: [switchgear, station]}
    label: Hersteller der Anlage
    aliases: [Hersteller der Station, Anlagenhersteller]
    description: Of the switchgear or station. Any name is allowed.
  site_construction:
    type: code
    codes: site_construction
    only_for: *sites
    label: Konstruktionstyp der Anlage
    aliases: [Konstruktionstyp der Station]
    description: How the switchgear or station is built.
  station_function: {type: code, codes: station_function, only_for: {subsystem: [station]}, label: Funktionstyp der Station, description: Whom the station supplies.}
  short_circuit_rating_ka:
    type: number
    unit: kA
    above: 0
    maximum: 1000
    only_for: *sites
    label: Bemessungskurzschlussfestigkeit Ik"
    aliases: [Bemessungskurzschlussfestigkeit]
    description: The site's rated short-circuit current.
  busbar_short_circuit_ka:
    type: number
    unit: kA
    minimum: 0
    maximum: 1000
    only_for: &switchgear {subsystem: [switchgear]}
    label: Gesamter Kurzschlussstrom auf schadensbetroffener Sammelschiene
    description: Short-circuit current on the busbar concerned; an estimate is enough.
  busbars: {type: integer, minimum: 1, maximum: 3, only_for: *switchgear, label: Zahl der Sammelschienen, description: Number of busbars.}
  line_bays: {type: integer, minimum: 0, maximum: 1000, only_for: *switchgear, label: Zahl der Leitungsfelder, description: Number of bays for lines.}
  other_bays: {type: integer, minimum: 0, maximum: 1000, only_for: *switchgear, label: Zahl der sonstigen Felder, description: Number of other bays.}
  damaged_bays: {type: integer, minimum: 0, maximum: 1000, only_for: *switchgear, label: Zahl der beschädigten Felder, description: Number of bays that were damaged.}
  cable_system: {type: code, codes: cable_system, only_for: {subsystem: [cable]}, label: Typ der Kabelanlage, description: The insulations along the cable run.}
  line_height_m:
    type: number
    unit: m
    minimum: 0
    maximum: 500
    only_for: {subsystem: [overhead_line]}
    label: Höhe der Freileitung an der Schadensstelle
    description: Height of the line at the damage; an estimate is enough.

  # The network
  voltage_band: {type: code, codes: voltage_band, label: Netznennspannung, aliases: [Netznominalspannung], description: The range of the nominal voltage.}
  neutral: {codes: [neutral, briefly_earthed_neutral], label: Sternpunktbehandlung, aliases: [Sternpunkt], description: Neutral treatment at the time.}
  topology: {type: code, codes: topology, label: Konfiguration, aliases: [Netzkonfiguration], description: How the network is run.}
  overhead_share: {type: code, codes: overhead_share, label: Freileitungsanteil, description: Overhead lines' share of the circuit length.}
  open_point_distance:
    type: code
    codes: open_point_distance
    only_for: {subsystem: [station, cable, overhead_line]}
    label: Entfernung zur aktuellen Netztrennstelle
    description: Distance to the open point, where surges are reflected.

  # Maintenance
  revision_strategy: {type: code, codes: maintenance_strategy, label: Revisionsstrategie, description: Whether revisions follow the manufacturer's cycle.}
  revision_cycle_a: {type: number, unit: a, minimum: 0, maximum: 200, label: Zeitzyklus der Revision, description: Years between revisions; 0 for none.}
  inspection_strategy: {type: code, codes: maintenance_strategy, label: Inspektionsstrategie, description: Whether inspections follow the manufacturer's cycle.}
  inspection_cycle_a: {type: number, unit: a, minimum: 0, maximum: 200, label: Zeitzyklus der Inspektion, description: Years between inspections; 0 for none.}
  detectable_by: {type: code, codes: detectable_by, label: "Durch welche Maßnahme feststellbar?", description: What could have found the damage in time.}
  last_measure:
    type: code
    codes: last_measure
    label: Letzte Maßnahme an schadensbetroffener Komponente
    aliases: [Letzte Maßnahme an der schadensbetroffenen Komponente, Letzte Maßnahme]
    description: What was last done to the asset.
  last_measure_date: {type: date, minimum: 1900, maximum: 2100, label: Zeitpunkt der letzten Maßnahme, description: When that was.}

  # The link to the equipment list
  asset_id: {since_format: 3, description: "The number of the asset in `equipment`. A blank subtype or build year is then taken from that list."}
rules:
  - {column: build_year, not_after: date, reason: damage_before_build_year}
  - {column: switch_build_year, not_after: date, reason: damage_before_build_year}
  - {column: refurbished_year, not_after: date, reason: date_after_damage}
  - {column: refurbished_year, not_before: build_year, reason: refurbished_before_build_year}
  - {column: last_measure_date, not_after: date, reason: date_after_damage}
  - column: with_disturbance
    never: {with_disturbance: [true], effect: [none]}
    reason: disturbance_without_effect
  - column: subtype
    never: {subsystem: [overhead_line], subtype: [pneumatic_drive, motor_drive, other_drive]}
    reason: drive_as_pole_material
references:
  - table: populations
    view: recording_periods
    match: [operator]
    within: {year: [observed_from, observed_to]}
    once_delivered: [operator]
    column: date
    reason: damage_outside_period
