label: Stationen
description: "Optional input: the equipment at nodes. Its faults cause an outage of the node."
order: 3
columns:
  node: {type: text, required: true, label: Knoten, aliases: [Station], description: A node of `branches`. It may have several rows.}
  component: {required: false, open_codes: true, description: Such as `station_bay` or `switchgear`.}
  subtype: {open_codes: true, description: Blank is `all`.}
  count: {type: number, minimum: 0, maximum: 10000, label: Anzahl, description: Pieces. Blank is one.}
  rate_per_a: {type: number, unit: 1/a, minimum: 0, maximum: 10000, label: Ausfallhäufigkeit, description: Faults of one piece. A blank takes the release's value.}
  duration_h: {type: number, unit: h, minimum: 0, maximum: 87600, label: Reparaturdauer, aliases: [Aus-Dauer], description: Repair time. A blank takes the release's value.}
  age_a: {type: number, unit: a, minimum: 0, maximum: 200, label: Alter, description: "Age today, for the forecast alone."}
