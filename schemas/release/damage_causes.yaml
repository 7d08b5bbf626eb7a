label: Schadensursachen
description: >-
  The shares of an item's damages by their cause and by the occasion on which they were found. Damages with and without
  a disturbance are counted together.
order: 55
key: [subsystem, location, subtype, cause, occasion]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  cause: {codes: damage_cause, label: Schadensursache, description: What caused the damage.}
  occasion: {type: code, codes: occasion, label: Anlass, description: On which occasion the damage was found.}
  n: {type: integer, label: Anzahl, description: Damages of this cause and occasion.}
  share: {type: number, label: Anteil, description: Their share of the item's damages.}
  cause_share: {type: number, label: Anteil der Ursache, description: "The share of this cause, summed over all occasions."}
  occasion_share: {type: number, label: Anteil des Anlasses, description: "The share of this occasion, summed over all causes."}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave damages of the item.}
