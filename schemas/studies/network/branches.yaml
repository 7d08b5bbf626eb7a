label: Zweige
description: "Input: the lines and transformers of the network, with the devices at their ends."
order: 1
key: [branch]
columns:
  branch: {type: text, required: true, label: Zweig, description: A unique name.}
  from_node: {type: text, required: true, label: Anfangsknoten, aliases: [Von-Knoten], description: One of its nodes. The direction does not matter.}
  to_node: {type: text, required: true, label: Endknoten, aliases: [Nach-Knoten], description: The other one.}
  from_device: {type: code, codes: branch_device, label: Schaltgerät Anfang, description: Between `from_node` and the branch. Blank is a solid joint.}
  to_device: {type: code, codes: branch_device, label: Schaltgerät Ende, description: The same at `to_node`.}
  open_end: {type: code, codes: branch_end, label: Trennstelle, description: The end whose breaker or switch is normally open.}
  length_km: {type: number, unit: km, minimum: 0, maximum: 10000, label: Länge, aliases: [Leitungslänge], description: The branch's quantity. Blank is one piece.}
  rate_per_a: {type: number, unit: 1/a, minimum: 0, maximum: 10000, label: Ausfallhäufigkeit, description: Faults for each km or piece. A blank takes the release's value.}
  duration_h: {type: number, unit: h, minimum: 0, maximum: 87600, label: Reparaturdauer, aliases: [Aus-Dauer], description: Repair time. A blank takes the release's value.}
  component: {required: false, open_codes: true, description: Selects the release's row and the forecast's settings.}
  subtype: {codes: [subtype, xlpe_generation], open_codes: true, description: "Blank is `all`. A cable may also be `xlpe_old` or `xlpe_new`."}
  age_a: {type: number, unit: a, minimum: 0, maximum: 200, label: Alter, description: "Age today, for the forecast alone."}
  from_switching_min: {type: number, unit: min, minimum: 0, maximum: 100000, label: Schaltzeit Anfang, description: "When `from_device` can be operated, counted from the fault. Blank is the remote or manual time."}
  to_switching_min: {type: number, unit: min, minimum: 0, maximum: 100000, label: Schaltzeit Ende, description: The same for `to_device`.}
  capacity_kva: {type: number, unit: kVA, minimum: 0, maximum: 1.0e+9, label: Belastbarkeit, aliases: [Übertragungsleistung], description: The most that it may carry in a back-feed. Blank is no limit.}
  route: {type: text, label: gemeinsame Trasse, description: Branches with the same route fail together in a common-mode outage.}
  vha_rate_per_a: {type: number, unit: 1/a, minimum: 0, maximum: 10000, label: Häufigkeit VHA, description: "Deferred outages for each km or piece. Here and below, a blank takes the release's value."}
  vha_duration_h: {type: number, unit: h, minimum: 0, maximum: 87600, label: Aus-Dauer VHA, description: Their outage time.}
  e1p_rate_per_a: {type: number, unit: 1/a, minimum: 0, maximum: 10000, label: Häufigkeit E1P, description: Standing earth faults for each km or piece.}
  e1p_duration_h: {type: number, unit: h, minimum: 0, maximum: 87600, label: Aus-Dauer E1P, description: Their outage time.}
  mem_probability: {type: number, minimum: 0, maximum: 1, label: Wahrscheinlichkeit MEM, description: The probability that a km or piece fails while there is an earth fault elsewhere.}
  mem_duration_h: {type: number, unit: h, minimum: 0, maximum: 87600, label: Aus-Dauer MEM, description: Its outage time then.}
  com_rate_per_a: {type: number, unit: 1/a, minimum: 0, maximum: 10000, label: Häufigkeit COM, description: Common-mode outages for each km of its route.}
  com_duration_h: {type: number, unit: h, minimum: 0, maximum: 87600, label: Aus-Dauer COM, description: Their outage time.}
  svs_probability: {type: number, minimum: 0, maximum: 1, label: Wahrscheinlichkeit SVS, description: The probability that the protection of one of its breakers fails to trip.}
  lvs_probability: {type: number, minimum: 0, maximum: 1, label: Wahrscheinlichkeit LVS, description: The probability that one of its breakers fails to open.}
  sue_probability: {type: number, minimum: 0, maximum: 1, label: Wahrscheinlichkeit SUE, description: The probability that a trip nearby makes a healthy feeder's breaker trip too.}
  sps_rate_per_a: {type: number, unit: 1/a, minimum: 0, maximum: 10000, label: Häufigkeit SPS, description: Trips without a fault for each of its breakers.}
