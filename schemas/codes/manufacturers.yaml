# The manufacturers that the forms offer, for a site or a location. Others are no error.
switchgear_makers: {ABB, ABB Calor Emag, AEG, ALSTOM, Baumeister, Beluk, Calor-Emag, Concordia,
  Diverse, Driescher - Moosburg, Driescher - Wegberg, Ritter, Sachsenwerk, SAG, Siemens, Sprecher}
station_makers: {ABB, ABB Calor Emag, AEG, ALSTOM, Diverse, Driescher - Moosburg,
  Driescher - Wegberg, F & G, Lahmeyer, Schrack, Siemens}
arrester_makers: {ABB, AEG, Asea, BBC, Pfisterer, Raychem, Siemens, Sonstige, Tyco}
termination_makers: {3M, ABB, AEG, Alcatel, BBC, Elastimold, Euromold, F & G, Hannemann, Kabelmetal,
  KabelRheidt, Nexans, NKT, Raychem, Siemens, Sonstige}
earthing_switch_makers: {ABB, ABB Calor Emag, AEG, ALSTOM, BBC, Driescher - Moosburg,
  Driescher - Wegberg, F & G, Lahmeyer, Schrack, Siemens, Sonstige}
arc_suppression_coil_makers: {ABB, AEG, ALSTOM, BBC, Dominit, Lepper, Sachsenwerk, Schorch, Siemens,
  Sonstige, Starkstromgerätebau, Trafo Union, Trench Electric, Volta}
building_makers: {Betonbau, Driescher - Wegberg, Gräper, Griesmann, Kalchschmid, Lahmeyer,
  Maier und Stadlinger, Marbeton, Scheidt, Sonstige, Thosti}
cable_makers: {ABB Energiekabel, AEG, Alcatel, Felten & Guillaume, Kabel & Draht, Kabelmetal,
  Kaiser, KW Brugg, KW Oberspree, Nexans, NKT Cables, Pirelli, Siemens, Sonstige}
shunt_reactor_makers: {AEG, EBG, Lepper, Nokia Capacitors, Sonstige, Trafo Union, Trench Electric}
load_switch_makers: {ABB, ABB Calor Emag, AEG, ALSTOM, BBC, Calor-Emag, Concordia, Driescher,
  Driescher - Wegberg, F & G, Kehrs, Krone, Minor, Mipak, Möller, Pfisterer, Sachsenwerk, Siemens,
  Sonstige, Voigt & Häffner}
circuit_breaker_makers: {ABB, ABB Calor Emag, AEG, ALSTOM, BBC, Calor-Emag, Concordia, Driescher,
  Driescher - Moosburg, Driescher - Wegberg, F & G, Krone, Pfisterer, Sachsenwerk, Siemens,
  Sonstige, Verviers Bruxelles EIB, Voigt & Häffner}
joint_makers: {3M, ABB, AEG, Alcatel, BBC, Elastimold, Euromold, F & G, Kabelmetal, KabelRheidt,
  Nexans, NKT, Raychem, Siemens, Sonstige, TECE - Thews & Klüver}
busbar_makers: {ABB, ABB Calor Emag, AEG, ALSTOM, Driescher - Moosburg, Driescher - Wegberg, F & G,
  Lahmeyer, Schrack, Siemens, Sonstige}
voltage_transformer_makers: &instruments {AEG, Balteau, MWB, Pfiffner, Ritz, Siemens, Sonstige, WTW}
plug_connection_makers: {ABB, AEG, Elastimold, Euromold, F & G, Pfisterer, Siemens, Sonstige}
hv_mv_transformer_makers: &transformers {ABB, ABB Lepper, ACC, ACEC, ACM, AEG, ALSTOM,
  ALSTOM Türkei, Ansaldo, Asea Bad Honnef, ASGEN, BBC, BEW, Breda, Celme, Demag, Dominit, EAG, EBG,
  EIG, Elin, Elmowa, F & G, France Transfo, Garbe-Lahmeyer, Gobiet, Görler, Heim, HG Fischer, HTT,
  IEO, Ita Trafo, Jeumont Schneider, Kentler, Koch und Ster., Lahmeyer, Lepper, Lepper Dominit,
  Maffei, May & Christi, Pauwels, Piller, Poege, Rathgeber, Sachsenwerk, Savoisienne, SBG, Schorch,
  Siemens, Siemens Dresden, Smit, Sonstige, Starkstromgerätebau, Tamini, Thyssen, Tironi, Topp,
  Trafo Union, TRO Berlin, VA Tech EBG, VEB, Volta}
disconnector_makers: {ABB, ABB Calor Emag, AEG, ALSTOM, BBC, Calor-Emag, Conti Elektro,
  Driescher - Moosburg, Driescher - Wegberg, F & G, Siemens, Sonstige, Voigt & Häffner}
current_transformer_makers: *instruments
mv_mv_transformer_makers: *transformers
mv_lv_transformer_makers: *transformers
