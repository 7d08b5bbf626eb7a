label: Netze
description: One row for each network and year.
order: 10
key: [operator, year, network]
delivered_per: [operator, year]
columns:
  operator:
  year:
  network:
  voltage_kv: {description: Nominal voltage. Needed once the network has an inventory.}
  neutral: {description: Neutral treatment. Needed once the network has an inventory.}
  galvanic_networks:
    type: integer
    default: 1
    minimum: 1
    maximum: 100000
    label: galvanische Netze
    aliases: [Anzahl galvanischer Netze, galvanisch getrennte Netze]
    description: Number of galvanically separate parts.
  installed_mva:
    type: number
    unit: MVA
    minimum: 0
    maximum: 1000000
    label: installierte Leistung
    aliases: [installierte Bemessungsscheinleistung]
    description: Installed transformer power. Count each MVA in one network only.
  customers:
    type: integer
    minimum: 0
    maximum: 100000000
    label: Kunden
    aliases: [Letztverbraucher, Anzahl Kunden]
    description: Customers supplied. Count each customer in one network only.
  months_observed:
    type: number
    unit: months
    default: 12
    above: 0
    maximum: 12
    label: Beobachtungsmonate
    aliases: [Monate, erfasste Monate]
    description: How much of the year the records cover.
  no_disturbances:
    type: boolean
    default: false
    label: keine Störungen
    aliases: [Fehlanzeige]
    description: Yes means that the year had no disturbances. So no list of them is expected.
  no_interruptions:
    type: boolean
    label: keine Unterbrechungen
    aliases: [keine Versorgungsunterbrechungen, Fehlanzeige Unterbrechungen, Fehlanzeige Versorgungsunterbrechungen]
    description: Yes means that supply was never interrupted. If it is blank and no interruptions were sent, `no_disturbances` applies.
