label: Lasten
description: "Input: the load points. Each weight is given for all loads or for none."
order: 2
key: [node]
columns:
  node: {type: text, required: true, label: Knoten, aliases: [Station], description: A node of `branches`.}
  customers: {type: number, minimum: 0, maximum: 1.0e+9, label: Kunden, aliases: [Kundenzahl, Anzahl Kunden, Letztverbraucher], description: The weight of SAIFI and SAIDI.}
  installed_kva: {type: number, unit: kVA, minimum: 0, maximum: 1.0e+9, label: installierte Leistung, aliases: [Bemessungsscheinleistung], description: The weight of ASIFI and ASIDI.}
  mean_load_kw: {type: number, unit: kW, minimum: 0, maximum: 1.0e+9, label: mittlere Last, description: The weight of the energy not supplied.}
  peak_kva: {type: number, unit: kVA, minimum: 0, maximum: 1.0e+9, label: Höchstlast, aliases: [Spitzenlast], description: What a back-feed has to carry.}
  outage_eur_per_kva_min: {type: number, minimum: 0, maximum: 1.0e+9, label: Ausfallkosten je kVA und Minute, description: "The price of a minute without supply, for each installed kVA."}
  outage_eur_per_kwh: {type: number, minimum: 0, maximum: 1.0e+9, label: Ausfallkosten je kWh, description: The price of energy not supplied. The two prices add up.}
