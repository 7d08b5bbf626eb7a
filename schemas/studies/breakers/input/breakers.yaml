label: Leistungsschalter
description: The breakers of one type.
order: 10
key: [breaker_id]
columns:
  breaker_id:
    type: text
    required: true
    label: Schalter
    aliases: [Leistungsschalter, Schalter-ID, Schalternummer, Schalter-Nr]
    description: The operator's name for the breaker.
  commissioned_year:
    type: integer
    required: true
    minimum: 1900
    maximum: 2100
    label: Inbetriebnahmejahr
    aliases: [Inbetriebnahme, Jahr der Inbetriebnahme, IBN-Jahr]
    description: The year in which its age is 0.
  importance:
    type: number
    required: true
    minimum: 0
    maximum: 100
    label: Wichtigkeit
    aliases: [Bedeutung]
    description: How much the network depends on it, from 0 to 100.
