label: Versorgungsunterbrechungen
description: One row for each restoration stage of a supply interruption. Equal rows all count.
order: 40
delivered_per: [operator, year]
year_from: start
columns:
  operator:
  year: {derived: true}
  network: {required: false}
  disturbance_id: {description: The disturbance behind it.}
  start:
  end:
    type: datetime
    minimum: 1900
    maximum: 2100
    label: Ende
    description: Give this, `minutes` or a product. A time of day alone is on the day of the start, or the next.
  minutes:
    type: number
    unit: min
    minimum: 0
    maximum: 527040
    label: Dauer
    aliases: [Minuten, Unterbrechungsdauer]
    description: How long supply was off.
  planned:
    type: boolean
    required: true
    label: geplant
    description: Whether the interruption was announced.
  cause:
  level:
  customers:
    type: integer
    minimum: 0
    maximum: 100000000
    label: Kunden
    aliases: [Letztverbraucher, unterbrochene Kunden, betroffene Kunden]
    description: Customers interrupted. Give this, `mva` or both.
  mva:
    type: number
    unit: MVA
    minimum: 0
    maximum: 1000000
    label: Leistung
    aliases: [unterbrochene Leistung, Bemessungsscheinleistung]
    description: Installed transformer power interrupted.
  customer_minutes:
    type: number
    unit: customer·min
    minimum: 0
    maximum: 1000000000000
    label: Kundenminuten
    aliases: [Kundenunterbrechungsminuten, Kundenausfallminuten, Letztverbraucherminuten]
    description: Customers times minutes, summed over all stages. Where given, it counts for unavailability.
  mva_minutes:
    type: number
    unit: MVA·min
    minimum: 0
    maximum: 100000000000
    label: MVA-Minuten
    aliases: [Leistungsminuten]
    description: MVA times minutes, summed over all stages. Where given, it counts for unavailability.
rules:
  - column: end
    not_before: start
    reason: end_before_start
  - column: minutes
    any_of: [minutes, end, customer_minutes, mva_minutes]
    reason: duration_lacking
  - column: customers
    any_of: [customers, mva, customer_minutes, mva_minutes]
    reason: size_lacking
  # These are tested once all that follows from a product has been worked out.
  - column: customer_minutes
    needs: minutes
    reason: customer_minutes_alone
  - column: mva_minutes
    needs: minutes
    reason: mva_minutes_alone
references:
  - table: networks
    match: [operator, year, network]
    unless: {network: [""]}
    once_delivered: [operator, year]
    column: network
    reason: network_unknown
