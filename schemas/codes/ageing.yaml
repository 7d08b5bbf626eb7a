main_stream:
  with_disturbance: {label: mit Störung}
  without_disturbance: {label: ohne Störung}

further_stream:
  EAS: {label: EAS, description: "An immediate measure, on an electrical fault."}
  UHA: {label: UHA, description: "An immediate measure, on any other occasion."}
  VHA: {label: VHA, description: A measure at short term.}
  third_party: {label: fremde Einwirkungen, description: "Cables damaged from outside. Not in EAS, UHA or VHA."}
  end_of_life: {label: Lebensdauerende, description: From the lifetimes in `assets`.}

maintenance_scenario:
  maintained: {label: mit Instandhaltung}
  unmaintained: {label: ohne Instandhaltung, description: "From age 5, every damage becomes a disturbance."}

ageing_method:
  likelihood: {label: Maximum-Likelihood, description: The default.}
  least_squares: {label: kleinste Quadrate, description: The fit of the AiF study.}

ageing_status:
  fitted: {label: angepasst}
  "not fitted: under 10 damages of known age": {label: "nicht angepasst: unter 10 Schäden bekannten Alters"}
  "not fitted: one age interval only": {label: "nicht angepasst: nur ein Altersintervall", description: "All damages fall into one, or no operator with damages has stock in two."}
  "not fitted: no convergence": {label: "nicht angepasst: keine Konvergenz", description: The best b lies beyond ±0.5 a year.}
  "not fitted: no disturbances to divide by": {label: "nicht angepasst: keine Störungen zum Aufteilen"}
  "not fitted: no years lived": {label: "nicht angepasst: keine Betriebsjahre", description: The stock was built after its period of observation.}
  "not fitted: published as a constant": {label: "nicht angepasst: als Konstante veröffentlicht"}
