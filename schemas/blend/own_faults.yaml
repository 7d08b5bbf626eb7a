label: Eigene Störungen
description: A utility's own faults and exposure for `kenndaten blend`, with one row for each class, or for each class and year.
columns:
  year: {required: false, description: "Give the year, so that the blend can allow for scatter between years beyond chance."}
  voltage_kv: {required: true}
  neutral: {required: true}
  component:
  subtype:
    codes: [all, subtype, whole_bay]
    description: "Blank for equipment whose subtype is not known. `all` is the total of the component."
  failure_model: {type: code, codes: [summed_failure_model, failure_model], default: UNE, label: Ausfallmodell, description: How the component fails.}
  n:
    type: integer
    required: true
    minimum: 0
    maximum: 1000000000
    label: Anzahl
    aliases: [Störungen, Anzahl Störungen, Ausfälle, Anzahl Ausfälle, Ereignisse, Fehler, faults]
    description: Faults.
  exposure:
    type: number
    minimum: 0
    maximum: 1000000000000
    label: Bezugsmenge
    aliases: [Exposition, km-Jahre, Kilometerjahre, Stückjahre, Betriebsmitteljahre]
    description: "Km or pieces, times the years observed. For a probability, the number of times that a unit could have failed."
  duration_h: {type: number, unit: h, minimum: 0, maximum: 100000, label: Aus-Dauer, aliases: [mittlere Aus-Dauer], description: The mean outage time.}
  duration_n: {minimum: 0, description: "The number of outage times behind that mean. The default is `n`."}
