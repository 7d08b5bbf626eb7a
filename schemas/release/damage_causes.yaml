label: Schadensursachen
description: The shares of an item's damages by their cause and by the occasion on which they came to light, with or without a disturbance.
order: 55
key: [subsystem, location, subtype, cause, occasion]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  cause: {codes: damage_cause, label: Schadensursache, description: Where the damage came from.}
  occasion: {type: code, codes: occasion, label: Anlass, description: How it came to light.}
  n: {type: integer, label: Anzahl, description: Damages of this cause and occasion.}
  share: {type: number, label: Anteil, description: Their share of the item's damages.}
  cause_share: {type: number, label: Anteil der Ursache, description: "The share of the cause, on any occasion."}
  occasion_share: {type: number, label: Anteil des Anlasses, description: "The share of the occasion, of any cause."}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave damages of the item.}
