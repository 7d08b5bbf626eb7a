label: Bestand
description: How much equipment a network had in a year.
order: 20
key: [operator, year, network, component, subtype]
delivered_per: [operator, year]
summed: amount
columns:
  operator:
  year:
  network:
  component:
  subtype:
  amount:
    type: number
    required: true
    minimum: 0
    maximum: 100000000
    label: Menge
    aliases: [Bestand]
    description: Kilometres of lines and cables, otherwise pieces.
references:
  - table: networks
    match: [operator, year, network]
    column: network
    reason: network_unknown
  - table: networks
    match: [operator, year, network]
    having: [voltage_kv, neutral]
    column: network
    reason: network_without_class
