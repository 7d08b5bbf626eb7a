label: Verteilung der Aus-Dauern
description: How the outage times of UNE events are spread, where a class has 13 or more. Empty bins have no row.
order: 22
key: [voltage_kv, neutral, component, subtype, from_h]
columns:
  voltage_kv:
  neutral:
  component:
  subtype: {codes: [all, subtype], description: "`all`; only switchgear is split by subtype."}
  from_h: {type: number, unit: h, label: von, description: "The bin's lower border, which belongs to it."}
  to_h: {type: number, unit: h, label: bis unter, description: Its upper border. Blank in the last bin.}
  n: {type: integer, label: Anzahl, description: Outage times in the bin.}
