# Code lists of the breaker study. All results list the units in this order.
breaker_unit:
  drive: {label: Antrieb}
  contacts: {label: Schaltkontakte, aliases: [Kontakte]}
  insulation: {label: Isolation, aliases: [Isolierung]}
  control: {label: Steuerung und Überwachung, aliases: [Steuerung, Steuerung u. Überwachung]}
  oil_tightness: {label: Öldichtigkeit, aliases: [Öldichtheit]}

overhaul_kind:
  major: {label: große Revision, aliases: [groß]}
  minor: {label: kleine Revision, aliases: [klein]}
  inspection:
    label: Begehung
    aliases: [Inspektion, Sichtkontrolle]
    description: A visual check. It does not count as an overhaul.

repair_class:
  "1A": {label: Klasse 1A, description: "After a failure of drive, contacts or insulation."}
  "1B": {label: Klasse 1B, description: "Preventive, on drive, contacts or insulation."}
  "2": {label: Klasse 2, description: On the control.}
  "3": {label: Klasse 3, description: An oil leak.}
  "4": {label: Klasse 4, description: Nitrogen refill. Does not count.}
  "5": {label: Klasse 5, description: Not from wear. Does not count.}
  "6": {label: Klasse 6, description: Unknown. Does not count.}

overhaul_reason:
  interval: {label: Intervall, description: The longest interval is reached.}
  index: {label: Zustandszahl, description: The index is over the limit.}
