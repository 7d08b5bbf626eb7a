label: Störungen
description: One row for each fault location of a disturbance.
order: 30
key: [operator, year, disturbance_id, location_no]
delivered_per: [operator, year]
year_from: start
numbered: location_no
columns:
  operator:
  year: {derived: true}
  network:
  disturbance_id: {required: true}
  location_no:
    type: integer
    default: 1
    minimum: 1
    maximum: 10000
    label: Fehlerortnummer
    aliases: [Fehlerortnr]
    description: Counts the fault locations within one disturbance.
  start:
  end:
    type: datetime
    minimum: 1900
    maximum: 2100
    label: Ende
    aliases: [Ausfallende, Wiederinbetriebnahme, Wiedereinschaltung]
    since_format: 3
    description: When the component was available again. It gives `outage_h` where that is blank.
  cause:
  failure_type:
    type: code
    codes: [failure_model, other_failure_type]
    required: true
    label: Ausfallmodell
    aliases: [Ausfalltyp]
    description: How the component failed.
  component:
  subtype:
  outage_h:
  effect:
    type: code
    codes: effect
    label: Auswirkung
    description: How the fault was switched off. Decides what type `other` counts as.
  fault_type:
    type: code
    codes: fault_type
    label: Fehlerart
    description: The electrical nature of the fault.
  asset_id: {since_format: 3, description: "The number of the asset in `equipment`. A blank subtype is then taken from that list."}
rules:
  - column: end
    not_before: start
    reason: end_before_start
  - column: component
    never: {component: [multi_circuit_line]}
    reason: event_on_multi_circuit_line
references:
  - table: networks
    match: [operator, year, network]
    column: network
    reason: network_unknown
  - table: inventory
    view: full_inventory
    match: [operator, year, network, component]
    having: [amount]
    unless: {component: [protection]}
    column: component
    reason: component_without_inventory
