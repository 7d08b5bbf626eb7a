label: Verteilung der Aus-Dauern
description: >-
  A histogram of the outage times of UNE events, for each class with at least 13 outage times. Empty bins have no row.
order: 22
key: [voltage_kv, neutral, component, subtype, from_h]
columns:
  voltage_kv:
  neutral:
  component:
  subtype: {codes: [all, subtype], description: "`all`; only switchgear is split by subtype."}
  from_h: {type: number, unit: h, label: von, description: "The lower border of the bin, which is included."}
  to_h: {type: number, unit: h, label: bis unter, description: The upper border of the bin. Blank in the last bin.}
  n: {type: integer, label: Anzahl, description: Outage times in the bin.}
