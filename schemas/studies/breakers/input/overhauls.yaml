label: Revisionen
description: Every overhaul and inspection since commissioning.
order: 20
columns:
  breaker_id:
    type: text
    required: true
    label: Schalter
    aliases: [Leistungsschalter, Schalter-ID, Schalternummer, Schalter-Nr]
    description: As in `breakers`.
  year:
  kind:
    type: code
    codes: overhaul_kind
    required: true
    label: Revisionsart
    aliases: [Art]
    description: What was done.
  units:
    type: text
    label: Funktionseinheiten
    aliases: [unit, Einheiten, Einheit, Funktionseinheit, Baugruppen, Baugruppe, Umfang]
    description: Main units joined by `;`. Blank for all four, and for an inspection.
