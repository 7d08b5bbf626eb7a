label: Zweige
description: "Input: the lines and transformers of the network, with the devices at their ends."
order: 1
key: [branch]
columns:
  branch: {type: text, required: true, label: Zweig, description: A unique name.}
  from_node: {type: text, required: true, label: Anfangsknoten, aliases: [Von-Knoten], description: One of its nodes. Direction means nothing.}
  to_node: {type: text, required: true, label: Endknoten, aliases: [Nach-Knoten], description: The other one.}
  from_device: {type: code, codes: branch_device, label: Schaltgerät Anfang, description: Between `from_node` and the branch. Blank is a solid joint.}
  to_device: {type: code, codes: branch_device, label: Schaltgerät Ende, description: The same at `to_node`.}
  open_end: {type: code, codes: branch_end, label: Trennstelle, description: The end whose breaker or switch is normally open.}
  length_km: {type: number, unit: km, minimum: 0, maximum: 10000, label: Länge, aliases: [Leitungslänge], description: The branch's quantity. Blank is one piece.}
  rate_per_a: {type: number, unit: 1/a, minimum: 0, maximum: 10000, label: Ausfallhäufigkeit, description: Faults for each km or piece. Blank takes the release's.}
  duration_h: {type: number, unit: h, minimum: 0, maximum: 87600, label: Reparaturdauer, aliases: [Aus-Dauer], description: Repair time. Blank takes the release's.}
  component: {required: false, open_codes: true, description: Selects the release's row and the forecast's settings.}
  subtype: {open_codes: true, description: Blank is `all`.}
  age_a: {type: number, unit: a, minimum: 0, maximum: 200, label: Alter, description: "Age today, for the forecast alone."}
