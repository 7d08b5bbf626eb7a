label: Instandsetzungen
description: Every repair since commissioning. Equal rows are separate repairs.
order: 30
columns:
  breaker_id:
    type: text
    required: true
    label: Schalter
    aliases: [Leistungsschalter, Schalter-ID, Schalternummer, Schalter-Nr]
    description: As in `breakers`.
  year:
  repair_class:
    type: code
    codes: repair_class
    required: true
    label: Klasse
    aliases: [Instandsetzungsklasse, Reparaturklasse]
    description: Only 1A, 1B, 2 and 3 count.
  unit:
    type: code
    codes: breaker_unit
    label: Funktionseinheit
    aliases: [Einheit, Baugruppe]
    description: The repaired unit. May be blank in the classes 4, 5 and 6.
