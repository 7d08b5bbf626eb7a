label: Versorgungsunterbrechungen
description: One row for each restoration stage of a supply interruption. Equal rows all count.
order: 40
unit: [operator, year]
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
    description: Local time, as written. Give this or `minutes`.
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
rules:
  - column: end
    not_before: start
    reason: the end lies before the start. Mend one of them
  - column: minutes
    any_of: [minutes, end]
    reason: neither minutes nor end is given. Fill in one of them
  - column: customers
    any_of: [customers, mva]
    reason: neither customers nor mva is given. Fill in at least one
references:
  - table: networks
    match: [operator, year, network]
    unless: {network: [""]}
    once_delivered: [operator, year]
    column: network
    reason: unknown network. Add it to `networks` for this operator and year, or mend its name
