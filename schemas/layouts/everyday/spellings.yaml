# What people write who have not seen the schemas. These count under every layout, and only where
# no name, label or alias of the schemas fits. A header with a unit counts only with some unit.
headers:
  operator: [operator name, operator id, network operator, grid operator, DSO, utility, company,
    Betreibername, Betreibernummer, Betreiberkennung, Verteilnetzbetreiber, Netzbetreiber-ID]
  year: [reporting year, calendar year, Berichtsjahr, Erfassungsjahr]
  network: [network name, network id, network no, grid, Netznummer, Netz-Nr., Netzbezeichnung,
    Netzgebiet, Teilnetz]
  voltage_kv: [nominal voltage, rated voltage, kV, Un]
  neutral: [neutral treatment, neutral earthing, neutral grounding, earthing, grounding,
    Sternpunktbehandlung, Erdung]
  galvanic_networks: [number of galvanic networks, Anzahl galvanische Netze,
    Anzahl galvanisch getrennter Netze, galvanisch getrennte Teilnetze]
  installed_mva: [installed power, installed capacity, installierte MVA, Trafoleistung,
    installierte Trafoleistung, installierte Transformatorleistung, installierte Scheinleistung]
  customers: [number of customers, customer count, customers affected, affected customers,
    customers interrupted, interrupted customers, Anzahl Kunden, Kundenzahl, Kundenanzahl,
    Anzahl Letztverbraucher, Anzahl betroffener Kunden, betroffene Letztverbraucher,
    unterbrochene Letztverbraucher, versorgte Kunden]
  months_observed: [observed months, months, beobachtete Monate, Monate beobachtet,
    Erfassungsmonate]
  no_disturbances: [störungsfrei, ohne Störungen, Nullmeldung]
  component: [equipment, component type, Betriebsmittelart, Betriebsmitteltyp, Netzkomponente,
    Fehlerort]
  subtype: [Subtyp, Ausführung, Bauform]
  amount: [quantity, Anzahl, Länge/Anzahl, Anzahl/Länge, "Länge [km]", "length [km]", Mengengerüst,
    "Leitungslänge [km]", "Kabellänge [km]", "Stromkreislänge [km]", "Abschnittslänge [km]",
    "circuit length [km]", "cable length [km]", "line length [km]", "shape length [km]"]
  disturbance_id: [disturbance, disturbance no, disturbance number, event id, fault id, Störung,
    Störungskennung, Ereignisnummer, Ereignis-ID]
  location_no: [location number, fault location no, fault location number, Fehlerort-Nr.]
  start: [begin, Anfang, Störungsbeginn, Unterbrechungsbeginn, Beginn der Störung,
    Beginn der Unterbrechung, Zeitpunkt, Startzeitpunkt, timestamp, Datum, date, Datum/Uhrzeit]
  end: [Störungsende, Unterbrechungsende, Ende der Unterbrechung, Ende der Störung, Endzeitpunkt]
  cause: [Störungsanlass, Störungsursache, Unterbrechungsanlass]
  failure_type: [failure model, failure mode, Ausfallart, Fehlermodell]
  outage_h: [Aus-Dauer, Ausfallzeit, Ausfallstunden, "Ausfall [h]", "Dauer [h]", "duration [h]",
    "outage duration [h]", "outage time [h]", "Störungsdauer [h]"]
  effect: [Störungsauswirkung]
  fault_type: [Fehlertyp]
  minutes: ["duration [min]", "interruption duration [min]", Dauer der Unterbrechung, hours, Stunden]
  customer_minutes: [CMI, CML, total CMI, total CML, Kundenprodukt, Ausfallminuten Kunden]
  planned: [is planned, scheduled, geplant/ungeplant]
  level: [voltage level]
  mva: [kVA, "power [MVA]", "interrupted power [MVA]", Scheinleistung, betroffene Leistung,
    unterbrochene Scheinleistung, unterbrochene Bemessungsscheinleistung]
  station: [weather station, station id, station name, Stations-ID, Stationsname, Messstation]
  date: [day, damage date, date of damage]
  damage_id: [damage no, damage number, Schaden-ID, Schaden-Nr., Schadennummer]
  asset_id: [asset, asset no, asset number, equipment id, Anlagen-ID, Inventarnummer]
  subsystem: [Anlagenart]
  location: [damage location, Schadenort, Ort des Schadens]
  build_year: [year built, year of construction, construction year, installation year]
  built: [build year, year built, year of construction, construction year, installation year,
    installation date, install date, installed, commissioned, Baudatum]
  removed: [removal year, removal date, year removed, decommissioned, retired]
  measure_cost_eur: ["repair cost [EUR]", Kosten der Maßnahme, Reparaturkosten]
  follow_up_cost_eur: [Folgeschadenkosten, "consequential cost [EUR]"]
  observed_from: [erfasst von, erfasst ab, Beobachtungsbeginn, Beobachtungszeitraum von]
  observed_to: [erfasst bis, Beobachtungsende, Beobachtungszeitraum bis]
  entry_age: [age at entry, Anfangsalter, Alter bei Eintritt]
  exit_age: [age at exit, Endalter, Alter bei Austritt]
  failed: [failure, Ausfall]

# Headers of the day, where the start is a time alone. Datum, date and Tag count too.
days: [day, Störungsdatum, Störungstag, Ereignisdatum, event date, incident date, outage date]

# Words that only hint at a column. No file is read by them: `kenndaten layout` offers them as guesses.
drafts:
  operator: [Firma, Gesellschaft, Werk, Stadtwerk, Mandant, EVU, DNO, licensee]
  network: [Gebiet, Bezirk, area, district]
  disturbance_id: [Nr, Nummer, ID, Ticket, Vorgang, Meldung, incident, reference]
  damage_id: [Nr, Nummer, ID]
  asset_id: [Nr, Nummer, ID, equipment, serial]
  start: [von, aus, Ausfall, Eintritt, from, begun, began, started, "off"]
  end: [bis, ein, wieder, Wiederversorgung, to, ended, restored, restoration, finish]
  minutes: [duration, elapsed, Stillstand, Ausfallzeit]
  outage_h: [Dauer, duration, Stillstand, Reparatur, repair, downtime]
  planned: [Art, Plan, angekündigt, type]
  cause: [Grund, reason, Auslöser]
  level: [Spannung, voltage]
  customers: [Haushalte, Anschlüsse, Abnehmer, Betroffene, consumers, households, affected]
  component: [Gerät, Objekt, Anlage, Element, asset]
  amount: [Länge, Stück, length, count]
  subtype: [Material, Isolierung, insulation]
  build_year: &laid [install, verlegt, gebaut, errichtet, laid]
  built: *laid
  removed: [stillgelegt, ausgebaut, abandoned]
  entry_age: [entry]
  exit_age: [exit, time, age, Alter]
  failed: [event, defekt]

codes:
  isolated: [ungeerdet, unearthed, ungrounded]
  compensated: [erdschlusskompensiert, resonant earthed, resonant grounded, RESPE]
  low_impedance: [niederohmige Erdung, niederohmige Sternpunkterdung, NOSPE]
  overhead_line: [Freileitungen, overhead lines, OHL]
  multi_circuit_line: [Mehrfachfreileitung, Mehrsystemleitung]
  cable: [cables, Erdkabel]
  transformer: [transformers, Transformatoren]
  switchgear: [Schaltanlagen]
  station_bay: [Stationsfeld]
  paper: [Papierkabel, Papier-Masse-Kabel]
  pe: [PE-Kabel]
  pvc: [PVC-Kabel]
  xlpe: [VPE-Kabel]
  thunderstorm: [lightning, Blitz, Blitzschlag]
  other_weather: [sonstiges Wetter, sonstige Witterung, sonstige atmosphärische Einwirkungen]
  excavation: [digging, Bagger, Tiefbauarbeiten]
  other_third_party: [sonstige Einwirkung Dritter, sonstige Fremdeinwirkung, Fremdeinwirkung]
  no_apparent_cause: [ohne erkennbaren Anlass, keine erkennbare Ursache, ohne erkennbare Ursache]
  self_extinguishing: [selbstlöschend, selbsterlöschend]
  no_switching: [keine Abschaltung, keine Schaltung]
  lv: [low voltage]
  mv: [medium voltage]
  hv: [high voltage]
  ehv: [extra high voltage]
