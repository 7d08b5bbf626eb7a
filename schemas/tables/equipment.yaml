label: Betriebsmittelliste
description: >-
  An export from a GIS or SAP, with one row for each cable section, line, transformer or switch. It
  gives the stock by age and, with `network`, the inventory. Each calendar year takes its stock from
  the first list whose `year` is not before it.
order: 25
key: [operator, year, asset_id]
delivered_per: [operator, year]
columns:
  operator:
  year:
    aliases: [Kalenderjahr, Berichtsjahr, Bestandsjahr]
    description: The last calendar year that the list covers.
  asset_id:
    required: true
    description: The operator's number for the asset. It must be unique within the list.
  subsystem:
  location:
    codes: [all, damage_location]
    required: false
    default: all
    label: Betriebsmittelart
    aliases: [Betriebsmittel, Komponente, Schadensort]
    description: The kind of equipment. Leave it blank for an overhead line, or for a whole station or switchgear.
  subtype:
    like: construction
    codes: [all, cable_type, pole_material, construction, oil_filled, switch_drive, other_construction, site_construction]
    default: all
    description: The type of a cable, the material of a line's poles, otherwise the construction. Blank if it is not known.
  amount:
    type: number
    minimum: 0
    maximum: 100000000
    label: Menge
    aliases: [Bestand, Länge, Kabellänge, Leitungslänge]
    description: Kilometres of cables and overhead lines, otherwise pieces. A blank is one piece; a cable or line needs its length.
  built:
    like: build_year
    aliases: [Einbaujahr, Verlegejahr, Errichtungsjahr, Inbetriebnahme, Inbetriebnahmejahr, Inbetriebnahmedatum, Verlegedatum, Einbaudatum]
    description: The year or date on which it was built. Blank if it is not known.
  removed:
    like: build_year
    label: Ausbaujahr
    aliases: [Außerbetriebnahme, Außerbetriebnahmejahr, Außerbetriebnahmedatum, Stilllegung, Stilllegungsjahr, Stilllegungsdatum, Ausbaudatum, Rückbau, Rückbaujahr]
    description: The year or date on which it was taken out of service. Blank if it is in service.
  observed_from:
    like: year
    required: false
    label: Erfassung von
    aliases: [Betrachtungszeitraum von, Beobachtung von, beobachtet von, Erfassungszeitraum von]
    description: The first calendar year in which damages were recorded. The period ends with `year`. Blank if no damages are recorded.
  records:
    type: code
    codes: records
    default: with_disturbance
    label: Erfassungsumfang
    aliases: [erfasste Schäden]
    description: Whether damages without a disturbance were recorded too.
  network:
    required: false
    description: The name of its network in `networks`. With it, the asset also counts in the inventory.
  customers:
    type: integer
    minimum: 0
    maximum: 100000000
    label: Kunden
    aliases: [betroffene Kunden, Letztverbraucher, Anzahl Kunden]
    description: The customers who lose supply when it fails.
rules:
  - {column: removed, not_before: built, reason: removed_before_built}
  - {column: observed_from, not_after: year, reason: period_after_list}
  - {column: amount, where: {subsystem: [cable], location: [cable, all]}, any_of: [amount], reason: length_lacking}
  - {column: amount, where: {subsystem: [overhead_line]}, any_of: [amount], reason: length_lacking}
  - column: location
    where: {subsystem: [overhead_line]}
    always: {location: [all]}
    reason: overhead_line_by_location
