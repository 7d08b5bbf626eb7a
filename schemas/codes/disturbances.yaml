# Code lists of the disturbance statistics. A file may give a code's name, label or alias.
neutral:
  isolated: {label: isoliert, aliases: [isolierter Sternpunkt]}
  compensated: {label: kompensiert, aliases: [gelöscht, Erdschlusskompensation]}
  low_impedance: {label: niederohmig, aliases: [niederohmig geerdet, starr, starr geerdet]}

component:
  overhead_line: {label: Freileitung}
  multi_circuit_line:
    label: Mehrfachleitung
    description: Overhead line that shares its towers. An exposure only, for COM.
  cable: {label: Kabel}
  transformer: {label: Transformator, aliases: [Trafo]}
  station_bay: {label: Stationsschaltfeld, aliases: [ONS-Schaltfeld]}
  switchgear: {label: Schaltanlage}
  protection: {label: Schutz, aliases: [Schutzeinrichtung], description: Needs no inventory.}

subtype:
  paper: {under: [cable], label: Papier, aliases: [Papiermasse, Papier-Masse, Masse, Massekabel]}
  oil: {under: [cable], label: Öl, aliases: [Ölkabel]}
  pe: {under: [cable], label: PE}
  pvc: {under: [cable], label: PVC}
  xlpe: {under: [cable], label: VPE}
  indoor: {under: [transformer, station_bay], label: Einbaustation, aliases: [Innenraum]}
  building: {under: [transformer, station_bay], label: Gebäudestation, aliases: [Gebäude]}
  compact: {under: [transformer, station_bay], label: Kompaktstation, aliases: [Kompakt]}
  pole: {under: [transformer, station_bay], label: Maststation, aliases: [Mast]}
  other: {under: [cable, transformer, station_bay], label: sonstige, aliases: [Sonstiges]}
  busbar_section: {under: [switchgear], label: Sammelschienenabschnitt, aliases: [Sammelschiene]}
  bay_feeder_side: {under: [switchgear], label: Schaltfeld abgangsseitig}
  bay_busbar_side: {under: [switchgear], label: Schaltfeld sammelschienenseitig}
  circuit_breaker: {under: [switchgear], label: Leistungsschalter}
  disconnector_feeder_side: {under: [switchgear], label: Trennschalter abgangsseitig}
  disconnector_busbar_side: {under: [switchgear], label: Trennschalter sammelschienenseitig}

cause:
  thunderstorm: {label: Gewitter}
  storm: {label: Sturm}
  other_weather: {label: sonstige atmosphärische Einwirkung, aliases: [atmosphärische Einwirkung]}
  excavation: {label: Erd- und Baggerarbeiten, aliases: [Baggerarbeiten, Erdarbeiten, Tiefbau]}
  other_third_party:
    label: sonstige fremde Einwirkung
    aliases: [fremde Einwirkung, Einwirkung Dritter]
  no_apparent_cause: {label: kein erkennbarer Anlass}
  operator: {label: Zuständigkeit des Netzbetreibers, aliases: [Netzbetreiber]}
  feedback: {label: Rückwirkung, aliases: [Rückwirkungsstörung], description: From another network.}
  force_majeure: {label: höhere Gewalt}
  other: {label: Sonstiges, aliases: [sonstige]}

failure_model:
  EAS: {label: Einfachausfall mit Schutzauslösung, description: "Single outage, tripped by protection."}
  UHA: {label: unverzögerte Handausschaltung, description: Switched off by hand at once.}
  VHA: {label: verzögerte Handausschaltung, description: Switched off by hand after a delay.}
  E1P: {label: stehender Erdschluss, description: Standing earth fault.}
  MEM: {label: Mehrfacherdschluss, description: A further earth fault during a standing one.}
  COM: {label: Common-Mode-Ausfall, description: Common-mode outage.}
  SVS: {label: Schutzversager, description: Protection fails to trip.}
  LVS: {label: Leistungsschalterversager, description: The breaker fails to open.}
  SUE: {label: Schutzüberfunktion, description: Protection overreaches.}
  SPS: {label: spontane Schutzauslösung, description: Protection trips with no fault.}

summed_failure_model:
  UNE: {label: unabhängiger Einfachausfall, description: EAS and UHA together.}

other_failure_type:
  other: {label: Sonstiges, aliases: [sonstige], description: Reclassified by its effect.}
  self_extinguishing: {label: selbstverlöschend, aliases: [Erdschlusswischer]}
  auto_reclosed: {label: erfolgreiche AWE, aliases: [AWE, automatische Wiedereinschaltung]}

effect:
  protection_trip: {label: Schutzauslösung}
  manual_immediate: {label: unverzögerte Handausschaltung}
  manual_delayed: {label: verzögerte Handausschaltung}
  no_switching: {label: keine Ausschaltung}

fault_type:
  earth_fault: {label: Erdschluss}
  short_circuit: {label: Kurzschluss}
  other: {label: Sonstiges, aliases: [sonstige]}

level:
  lv: {label: NS, aliases: [Niederspannung]}
  mv: {label: MS, aliases: [Mittelspannung]}
  hv: {label: HS, aliases: [Hochspannung]}
  ehv: {label: HöS, aliases: [Höchstspannung]}

# Only in releases.
all:
  all: {label: gesamt}

part:
  short: {label: kurz}
  long: {label: lang}

whole_bay:
  whole_bay_feeder_side:
    label: ganzes Schaltfeld abgangsseitig
    description: The bay on the feeder's side, with its disconnector.
  whole_bay_busbar_side:
    label: ganzes Schaltfeld sammelschienenseitig
    description: The bay on the busbar's side, with its disconnector and the circuit breaker.

exposure_unit:
  km: {label: km}
  piece: {label: Stück}
  disturbance: {label: Störung}

definition:
  unplanned: {label: ungeplant, description: All unplanned interruptions over 3 minutes.}
  enwg: {label: EnWG, description: Without force majeure.}
  disqual: {label: DISQUAL, description: Without force majeure and feedback.}

basis:
  customers: {label: Kunden}
  mva: {label: MVA}
