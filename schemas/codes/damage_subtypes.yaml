# The forms' types of construction. `under` names locations; `all` is the subsystem as a whole.
cable_type:
  paper: {under: &cables [cable, connecting_line, all], only_for: &not_lines {subsystem: [switchgear, station, cable]}, label: Papiermasse Kabel, aliases: [Papiermasse, Papier, Massekabel]}
  pe: {under: *cables, only_for: *not_lines, label: PE Kabel}
  pe_siliconised: {under: [cable, all], only_for: *not_lines, counts_as: pe, label: "PE Kabel, silikonisiert"}
  pvc: {under: *cables, only_for: *not_lines, label: PVC Kabel}
  xlpe: {under: *cables, only_for: *not_lines, label: VPE Kabel, aliases: [VPE]}
  xlpe_siliconised: {under: [cable, all], only_for: *not_lines, counts_as: xlpe, label: "VPE Kabel, silikonisiert"}

xlpe_generation:
  xlpe_old: {under: [cable], label: VPE Kabel alt, description: Laid up to 1983.}
  xlpe_new: {under: [cable], label: VPE Kabel neu, description: Laid from 1984.}

pole_material:
  concrete: {only_for: &lines {subsystem: [overhead_line]}, label: Beton}
  spruce: {only_for: *lines, label: Fichte}
  spruce_bandaged: {only_for: *lines, label: Fichte mit Bandage}
  spruce_concrete_foot: {only_for: *lines, label: Fichte mit Betonfuß}
  spruce_creosote_foot: {only_for: *lines, label: Fichte mit Teerölfuß}
  pine: {only_for: *lines, label: Kiefer}
  pine_bandaged: {only_for: *lines, label: Kiefer mit Bandage}
  pine_concrete_foot: {only_for: *lines, label: Kiefer mit Betonfuß}
  pine_creosote_foot: {only_for: *lines, label: Kiefer mit Teerölfuß}
  steel_section: {only_for: *lines, label: Stahl - Profilstahl, aliases: [Profilstahl]}
  steel_lattice: {only_for: *lines, label: Stahl - Stahlgitter, aliases: [Stahlgitter]}
  steel_tube: {only_for: *lines, label: Stahl - Stahlrohr, aliases: [Stahlrohr]}

switch_drive:
  pneumatic_drive: {under: &switches [load_switch, disconnector], label: Druckluftantrieb}
  motor_drive: {under: *switches, label: Motorischer Antrieb}
  other_drive: {under: *switches, label: Sonstiger Antrieb}

construction:
  compressed_gas: {under: [circuit_breaker], label: Druckgas}
  air_blast: {under: [circuit_breaker], label: Druckluft}
  expansion: {under: [circuit_breaker], label: Expansin}
  minimum_oil: {under: [circuit_breaker], label: Ölarm}
  sf6: {under: [circuit_breaker], label: SF6}
  vacuum: {under: [circuit_breaker], label: Vakuum}
  cast_resin: {under: &transformers [hv_mv_transformer, mv_mv_transformer, mv_lv_transformer], label: Gießharztransformator}
  oil: {under: *transformers, label: Öltransformator}
  oil_with_limiter: {under: *transformers, label: Öltransformator mit Ik-Begrenzer}
  precast_concrete: {under: [building], label: Fertigbauweise - Beton}
  prefabricated_metal: {under: [building], label: Fertigbauweise - Metall}
  masonry: {under: [building], label: Gemauert}
  bare: {under: [busbar], label: blank}
  partly_insulated: {under: [busbar], label: teilisoliert}
  fully_insulated: {under: [busbar], label: vollisoliert}
  make_proof: {under: [earthing_switch], label: Einschaltfest}
  not_make_proof: {under: [earthing_switch], label: Nicht einschaltfest}
  plug_in: {under: [arrester], label: Aufsteck-Ableiter}
  spark_gap: {under: [arrester], label: Funkenstrecken- / Ventilableiter}
  metal_oxide_in_plastic: {under: [arrester], label: Metalloxid-Ableiter in Kunststoff}
  metal_oxide_in_porcelain: {under: [arrester], label: Metalloxid-Ableiter in Porzellan}
  plastic: {under: [bushing], label: Kunststoff}
  porcelain: {under: [bushing], label: Porzellan}
  fixed: {under: [arc_suppression_coil], label: Fest}
  plunger_core: {under: [arc_suppression_coil], label: Stufenlos einstellbar (Tauchkern)}
  tapped: {under: [arc_suppression_coil], label: Stufig einstellbar (Anzapfungen)}
  air_core: {under: [shunt_reactor], label: Luftkernspule}
  oil_immersed: {under: [shunt_reactor], label: Ölspule}
  resin_insulated: {under: &instruments [voltage_transformer, current_transformer], label: Gießharzisoliert}
  oil_insulated: {under: *instruments, label: Ölisoliert}
  porcelain_insulated: {under: [current_transformer], label: Porzellanisoliert}
  split_core: {under: [current_transformer], label: Umbauwandler}
  overhead: {under: [connecting_line], label: Freileitung}
  slip_on: {under: &accessories [joint, termination], label: Kunststoff-Aufschiebetechnik}
  cold_shrink: {under: *accessories, label: Kunststoff-Kaltschrumpftechnik}
  heat_shrink: {under: *accessories, label: Kunststoff-Warmschrumpftechnik}
  wet_paper: {under: *accessories, label: Papiermasse-Nass}
  dry_paper: {under: *accessories, label: Papiermasse-Trocken}
  single_outer_cone: {under: [plug_connection], label: Einfachstecker - Außenkonus}
  single_inner_cone: {under: [plug_connection], label: Einfachstecker - Innenkonus}
  multiple_outer_cone: {under: [plug_connection], label: Mehrfachstecker - Außenkonus}
  multiple_inner_cone: {under: [plug_connection], label: Mehrfachstecker - Innenkonus}

# The inventory has oil cables, but the damage forms do not. In an equipment list `oil` is either.
oil_filled:
  oil: {under: [cable, hv_mv_transformer, mv_mv_transformer, mv_lv_transformer], label: Öl, aliases: [Öltransformator, Ölkabel]}

other_construction:
  other: {label: Sonstige, aliases: [Sonstige Kabel, Sonstige Maste]}

site_construction:
  solid_insulated: {under: [all], only_for: &switchgear {subsystem: [switchgear]}, label: Feststoffisoliert}
  gas_insulated: {under: [all], only_for: *switchgear, label: Gasisoliert}
  outdoor_open: {under: [all], only_for: *switchgear, label: Luftisoliert Freiluft}
  outdoor_enclosed: {under: [all], only_for: *switchgear, label: Luftisoliert Freiluft metallgekapselt}
  indoor_enclosed: {under: [all], only_for: *switchgear, label: Luftisoliert Innenraum metallgekapselt}
  indoor_open: {under: [all], only_for: *switchgear, label: Luftisoliert Innenraum offen}
  built_in_gas: {under: [all], only_for: &stations {subsystem: [station]}, label: Einbaustation gasisoliert}
  built_in_air: {under: [all], only_for: *stations, label: Einbaustation luftisoliert}
  building_gas: {under: [all], only_for: *stations, label: Gebäudestation gasisoliert}
  building_air: {under: [all], only_for: *stations, label: Gebäudestation luftisoliert}
  compact_solid: {under: [all], only_for: *stations, label: Kompaktstation feststoffisoliert}
  compact_gas: {under: [all], only_for: *stations, label: Kompaktstation gasisoliert}
  compact_air: {under: [all], only_for: *stations, label: Kompaktstation luftisoliert}
  pole_mounted: {under: [all], only_for: *stations, label: Maststation}
  pole_mounted_enclosed: {under: [all], only_for: *stations, label: Maststation mit Gehäuse}
