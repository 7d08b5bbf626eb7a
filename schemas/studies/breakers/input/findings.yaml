label: Befunde
description: Diagnoses, as evidence for and against a need of repair.
order: 40
key: [breaker_id, year, unit]
columns:
  breaker_id:
    type: text
    required: true
    label: Schalter
    aliases: [Leistungsschalter, Schalter-ID, Schalternummer, Schalter-Nr]
    description: As in `breakers`.
  year:
  unit:
    type: code
    codes: breaker_unit
    label: Funktionseinheit
    aliases: [Einheit, Baugruppe]
    required: true
    description: The diagnosed unit.
  mass_need:
    type: number
    required: true
    minimum: 0
    maximum: 1
    label: Massezahl Bedarf
    description: The mass for a need of repair.
  mass_no_need:
    type: number
    required: true
    minimum: 0
    maximum: 1
    label: Massezahl kein Bedarf
    description: The mass against it. Both together are at most 1.
