# Code lists of the damage protocols (AiF damage statistics, 2005, appendices A.1 to A.3).
subsystem:
  switchgear: {label: MS-Schaltanlage, aliases: [MS-Schaltanlagen, Schaltanlage, MSA]}
  station: {label: Netzstation, aliases: [Netzstationen, Ortsnetzstation, NST]}
  cable: {label: Kabelanlage, aliases: [Kabelanlagen, Kabel, KBA]}
  overhead_line: {label: Freileitung, aliases: [FLT]}

damage_location:
  circuit_breaker: {under: &indoors [switchgear, station], label: Leistungsschalter}
  load_switch: {under: [switchgear, station, overhead_line], label: Lastschalter}
  disconnector: {under: [switchgear, station, overhead_line], label: Trennschalter}
  earthing_switch: {under: *indoors, label: Erdungsschalter}
  busbar: {under: *indoors, label: Sammelschiene}
  hv_mv_transformer: {under: [switchgear], label: Transformator HS/MS, aliases: [HS/MS-Transformator]}
  mv_mv_transformer: {under: [switchgear], label: Transformator MS/MS, aliases: [MS/MS-Transformator]}
  mv_lv_transformer: {under: *indoors, label: Transformator MS/NS, aliases: [MS/NS-Transformator, Ortsnetztransformator]}
  building: {under: *indoors, label: Gebäude / Gehäuse, aliases: [Gebäude, Gehäuse]}
  fuse: {under: [station], label: Sicherung}
  arrester: {under: [switchgear, station, cable], label: Ableiter}
  bushing: {under: *indoors, label: Durchführung}
  arc_suppression_coil: {under: *indoors, label: E-Spule}
  shunt_reactor: {under: [switchgear], label: Ladestromspule}
  fault_current_limiter: {under: [switchgear], label: Is-Begrenzer}
  short_time_earthing: {under: [switchgear], label: Kurzerdungsanlage}
  ripple_control: {under: [switchgear], label: Rundsteueranlage}
  secondary_equipment: {under: *indoors, label: Sekundärtechnik}
  voltage_transformer: {under: *indoors, label: Spannungswandler}
  current_transformer: {under: *indoors, label: Stromwandler}
  resin_post_insulator: {under: *indoors, label: Stützer (Gießharz)}
  porcelain_post_insulator: {under: *indoors, label: Stützer (Porzellan)}
  connecting_line: {under: *indoors, label: Verbindungsleitung}
  lv_distribution: {under: [station], label: Niederspannungsverteilung}
  oil_pan: {under: [station], label: Ölauffangwanne}
  other: {under: *indoors, label: Sonstiges}
  cable: {under: [cable], label: Kabel}
  joint: {under: [cable], label: Muffe}
  termination: {under: [cable], label: Endverschluss}
  plug_connection: {under: [cable], label: Steckverbindung}
  conductor: {under: &line [overhead_line], label: Leiterseil, aliases: [Leiteseil]}
  fittings: {under: *line, label: "Klemmen, Seilbunde, Verbinder", aliases: [Klemmen, Seilbunde, Verbinder]}
  foundation: {under: *line, label: Fundament / Erdung}
  half_crossarm: {under: *line, label: Halbtraverse in Dreiecksanordnung}
  horizontal_crossarm: {under: *line, label: Horizontaltraverse}
  tension_insulator: {under: *line, label: Isolator (Abspann-)}
  suspension_insulator: {under: *line, label: Isolator (Hänge-)}
  crossarm_post_insulator: {under: *line, label: "Isolator (Stütz-, auf Traverse)"}
  pole_post_insulator: {under: *line, label: "Isolator (Stütz-, direkt am Mast)"}
  tension_pole: {under: *line, label: Mast (Abspann-)}
  branch_pole: {under: *line, label: Mast (Abzweig-)}
  terminal_pole: {under: *line, label: Mast (End-)}
  suspension_pole: {under: *line, label: Mast (Trag-)}
  angle_pole: {under: *line, label: Mast (Winkel-)}
  switch_linkage: {under: *line, label: Schaltgestänge}
  bird_guard: {under: *line, label: Vogelschutzvorrichtung}

damage_cause:
  electrical_degradation: {label: Minderung der elektrischen Eigenschaften}
  mechanical_degradation: {label: Minderung der mechanischen Eigenschaften}
  third_party: {label: Fremde Einwirkungen, aliases: [Fremde Einwirkung], description: "Weather, animals, fire, digging and the like."}
  vegetation: {label: Bewuchs (Freileitung), aliases: [Bewuchs]}
  electrical_overstress: {label: Überbeanspruchung - elektrisch}
  mechanical_overstress: {label: Überbeanspruchung - mechanisch}
  protection_setting: {label: Fehleinstellung von Schutzeinrichtungen}
  operating_error: {label: Fehler bei Betrieb}
  maintenance_error: {label: Fehler bei Instandhaltung}
  manufacturing_defect: {label: Fertigungs- und Werkstofffehler}
  installation_error: {label: Montagefehler}
  design_error: {label: Planungs- und Bemessungsfehler}
  not_investigated: {label: Nicht untersucht}
  unknown: {label: Unbekannt}

damage_effect:
  immediate: {label: sofortige Maßnahme, aliases: [sofort]}
  short_term: {label: kurzfristige Maßnahme, aliases: [kurzfristig], description: There is time to switch the supply over first.}
  none: {label: keine außerplanmäßige Maßnahme, aliases: [keine], description: It can wait for the next revision.}

occasion:
  electrical_fault: {label: Betrieb - Elektrischer Fehler, aliases: [Elektrischer Fehler]}
  non_electrical_fault:
    under: &not_cables [switchgear, station, overhead_line]
    label: Betrieb - Nichtelektrischer Fehler
    aliases: [Nichtelektrischer Fehler]
    description: A monitoring device, such as a Buchholz relay, reported it.
  switching: {under: *not_cables, label: Betrieb - Schalthandlung, aliases: [Schalthandlung]}
  diagnosis: {label: Diagnose}
  inspection: {label: Inspektion}
  revision: {label: Revision}
  third_party_notice: {label: Mitteilung durch Dritte}
  chance: {label: Zufällige Feststellung}

records:
  with_disturbance: {label: nur Schäden mit Störung, aliases: [mit Störung]}
  all: {label: alle Schäden, aliases: [alle]}

voltage_band:
  up_to_12_kv: {label: 5 bis 12 kV}
  up_to_24_kv: {label: über 12 bis 24 kV}
  up_to_36_kv: {label: über 24 bis 36 kV}

briefly_earthed_neutral:
  isolated_briefly_earthed: {label: "isoliert, kurzzeitig niederohmig"}
  compensated_briefly_earthed: {label: "kompensiert, kurzzeitig niederohmig"}

topology:
  open_ring: {label: Ringnetz mit Netztrennstelle}
  radial: {label: Strahlennetz}
  meshed: {label: Vermaschtes Netz}

overhead_share:
  below_20_percent: {label: < 20 %}
  from_20_to_70_percent: {label: 20 - 70 %}
  above_70_percent: {label: "> 70 %"}

operating_condition:
  normal: {label: Normal}
  earth_fault: {label: Erdschluss}
  short_circuit: {label: Kurzschluss}

repair_measure:
  repair: {label: Reparatur}
  replacement: {label: Austausch}
  decommissioning: {label: Außerbetriebnahme}

maintenance_strategy:
  no_recommendation: {label: Keine Herstellerangabe}
  as_recommended: {label: Nach Herstellerangabe}
  not_as_recommended: {label: Nicht nach Herstellerangabe}

detectable_by:
  diagnosis: {label: Diagnose}
  inspection: {label: Inspektion}
  revision: {label: Revision}
  none: {label: Keine}

last_measure:
  commissioning: {label: Inbetriebnahme}
  diagnosis: {label: Diagnose}
  inspection: {label: Inspektion}
  revision: {label: Revision}
  repair: {label: Reparatur}
  unknown: {label: Unbekannt}

open_point_distance:
  up_to_500_m: {label: <= 500 m, aliases: [≤ 500 m, bis 500 m]}
  above_500_m: {label: "> 500 m"}
  unknown: {label: Unbekannt}

cable_system:
  mixed: {label: Gemischt}
  plastic: {label: Kunststoff}
  paper: {label: Papiermasse}

station_function:
  distribution: {label: Ortsnetzstation}
  customer: {label: Übergabestation}
  mixed: {label: Gemischte Station}

function_type:
  feeder_load_switch: {under: [load_switch], label: Abgangs-Lastschalter}
  line_load_switch: {under: [load_switch], label: Freileitungs-Lasttrennschalter}
  busbar_load_switch: {under: [load_switch], label: Sammelschienen-Lasttrennschalter}
  feeder_disconnector: {under: [disconnector], label: Abgangstrenner}
  earthing_feeder_disconnector: {under: [disconnector], label: Abgangstrenner mit Erder}
  line_disconnector: {under: [disconnector], label: Freileitungstrenner}
  busbar_disconnector: {under: [disconnector], label: Sammelschienentrenner}
  branch_joint: {under: [joint], label: Abzweigmuffe}
  end_joint: {under: [joint], label: Endmuffe}
  transition_joint: {under: [joint], label: Übergangsmuffe}
  straight_joint: {under: [joint], label: Verbindungsmuffe}

daily_peak_load:
  below_50_percent: {label: < 50 %}
  from_50_to_100_percent: {label: 50 - 100 %}
  above_100_percent: {label: "> 100 %"}

damaged_part:
  pneumatic_drive: {under: [circuit_breaker], label: Antrieb - Druckluft}
  hand_spring_drive: {under: [circuit_breaker], label: Antrieb - Federkraft/Hand}
  motor_spring_drive: {under: [circuit_breaker], label: Antrieb - Federkraft/Motorisch}
  hydraulic_drive: {under: [circuit_breaker], label: Antrieb - Hydraulisch}
  other_secondary_equipment: {under: [circuit_breaker], label: Sonstige Sekundäreinrichtung}
  current_path: {under: [circuit_breaker], label: Strombahn}
  bushing:
    under: &wound [hv_mv_transformer, mv_mv_transformer, mv_lv_transformer, shunt_reactor]
    label: Durchführung
    aliases: [Durchführung / Stecker]
  plug: {under: [mv_lv_transformer], label: Stecker}
  ungalvanised_tank: {under: &transformers [hv_mv_transformer, mv_mv_transformer, mv_lv_transformer], label: Gehäuse - unverzinkt}
  galvanised_tank: {under: *transformers, label: Gehäuse - verzinkt}
  insulation: {under: *wound, label: Isolation - allgemein, aliases: [Isolation]}
  oil_insulation: {under: &large [hv_mv_transformer, mv_mv_transformer], label: Isolation - Öl}
  paper_insulation: {under: *large, label: Isolation - Papier}
  core: {under: *wound, label: Kern}
  secondary_equipment: {under: *transformers, label: Sekundäreinrichtung}
  diverter_switch: {under: *large, label: Stufenschalter - Lastumschalter}
  tap_changer_drive: {under: *large, label: Stufenschalter - Motorantrieb}
  tap_selector: {under: *large, label: Stufenschalter - Wähler/Wender}
  off_load_tap_changer: {under: *transformers, label: Umsteller}
  other_external: {under: *wound, label: Sonstiger äußerer Schaden}
  unknown_internal: {under: *wound, label: Unbekannter innerer Schaden}
