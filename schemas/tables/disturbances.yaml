label: Störungen
description: One row for each fault location of a disturbance.
order: 30
key: [operator, year, disturbance_id, location_no]
unit: [operator, year]
year_from: start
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
rules:
  - column: component
    never: {component: [multi_circuit_line]}
    reason: multi_circuit_line is an exposure only. Report the event on overhead_line
references:
  - table: networks
    match: [operator, year, network]
    column: network
    reason: unknown network. Add it to `networks` for this operator and year, or mend its name
  - table: inventory
    match: [operator, year, network, component]
    having: [amount]
    unless: {component: [protection]}
    column: component
    reason: the network has no inventory of this component in this year. Add it to `inventory`
