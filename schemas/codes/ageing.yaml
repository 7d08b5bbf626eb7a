main_stream:
  with_disturbance: {label: mit Störung}
  without_disturbance: {label: ohne Störung}

further_stream:
  EAS: {label: EAS, description: "A measure was needed at once, because of an electrical fault."}
  UHA: {label: UHA, description: "A measure was needed at once, for any other reason."}
  VHA: {label: VHA, description: A measure was needed soon.}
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
  "not fitted: one age interval only": {label: "nicht angepasst: nur ein Altersintervall", description: "All damages fall into one age interval, or no operator with damages has stock in two."}
  "not fitted: no convergence": {label: "nicht angepasst: keine Konvergenz", description: The best b lies beyond ±0.5 a year.}
  "not fitted: no disturbances to divide by": {label: "nicht angepasst: keine Störungen zum Aufteilen"}
  "not fitted: no years lived": {label: "nicht angepasst: keine Betriebsjahre", description: The stock was built after its period of observation.}
  "not fitted: published as a constant": {label: "nicht angepasst: als Konstante veröffentlicht"}

damage_rate_caveat:
  bad_vintage: {label: auffällige Baujahre, description: These build years fail much more often than the others.}
  few_damages: {label: wenige Schäden, description: The item has fewer than 10 damages of known age in this stream.}
  slope_open: {label: Alterung unsicher, description: "The data do not give the yearly growth of the rate to within ±0.02, so later years are uncertain."}
  beyond_oldest_age: {label: älter als beobachtet, description: No asset was observed at this age.}
  beyond_forecast: {label: nach dem Prognosezeitraum, description: "The year is after the last year of `cohort_rates`. The bounds do not widen any further."}
  cohort_not_listed: {label: Baujahr nicht enthalten, description: "The release has no cohort with this build year. The rate is that of the nearest cohort, and the bounds span all cohorts."}
  build_year_unknown: {label: Baujahr unbekannt, description: The rate is the mean over all ages.}
  without_cohorts: {label: ohne Baujahrgruppen, description: "The rate comes from `ageing`: its curve where the item ages, and otherwise its mean rate. It cannot show a bad vintage."}
  sum_of_streams: {label: Summe der Schadensarten, description: "The release has no `with_disturbance`. The rate is the sum of the streams that it has, and some may be missing."}
  no_bounds: {label: ohne Vertrauensbereich, description: The release does not have the figures that bounds need.}
  no_years_lived: {label: keine Betriebsjahre, description: "There is no rate, because the stock was built after its period of observation."}
  curve_does_not_fit: {label: Kurve passt nicht, description: "The rate comes from a row of `ageing` that has this caveat."}

ageing_caveat:
  curve_does_not_fit: {label: Kurve passt nicht, description: "Pearson's test over five-year ages and cohorts rejects the exponential at 1 %, as with a bad vintage or a bathtub."}
