label: Alterung
description: >-
  One curve h(t) = a·exp(b·t) for each item. It can mistake a bad vintage for ageing, so plan with `cohort_rates` where that
  table has rows. Otherwise take the curve where `ages` is true, and the mean rate where it is not.
order: 52
key: [subsystem, location, subtype, stream, scenario, method]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  stream:
  scenario: {type: code, codes: maintenance_scenario, label: Szenario, description: "With or without maintenance. Below the age of 5 years, always use `maintained`."}
  method: {type: code, codes: ageing_method, label: Verfahren, description: How the curve was fitted. Use `likelihood` where such a row exists.}
  n: {type: integer, label: Anzahl, description: "Number of damages of known age, plus those on stock without build years. Where `n_undated` is blank, `n` includes those damages too."}
  n_undated: {type: integer, label: ohne Baujahr, description: "Number of further damages that have no build year. The likelihood method counts them in a and in the mean rate, but not in b. With `min_operators` above 1 it can be blank."}
  mean_rate_per_a: {type: number, unit: 1/a, label: mittlere Schadensrate, description: "The rate per km or piece over all ages: (n + n_undated) divided by the unit-years in service. For least squares it equals mean_rate_aif_per_a."}
  a_per_a: {type: number, unit: 1/a, label: a, description: The curve's rate at age 0.}
  b_per_a: {type: number, unit: 1/a, label: b, description: The yearly growth of the rate's logarithm. The likelihood method compares ages only within each operator.}
  b_low_per_a: {type: number, unit: 1/a, label: b unten, description: Lower 95 % confidence bound of b. Blank for least squares.}
  b_high_per_a: {type: number, unit: 1/a, label: b oben, description: Upper 95 % confidence bound of b.}
  ages: {type: boolean, label: altert, description: "Whether b of the likelihood method is significantly above 0, at the 5 % level."}
  status: {type: code, codes: ageing_status, label: Status, description: "Whether a and b were fitted, or why not."}
  oldest_age: {type: number, unit: a, label: höchstes Alter, description: The highest age with exposure. Beyond this age the curve is extrapolated.}
  duration_h: {type: number, unit: h, label: Aus-Dauer, description: Mean of the outage times that were given.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave exposure.}
  mean_rate_aif_per_a: {type: number, unit: 1/a, label: mittlere Schadensrate nach AiF, description: "The mean rate as the AiF study defines it, n / ΣM·T_B. It leaves out n_undated, and its exposure includes years before the assets were built."}
  a_disturbing_per_a: {type: number, unit: 1/a, label: a mit Störung, description: "Without maintenance the rate is the sum of two curves, which a and b only approximate. This is a of the first curve: the damages that cause a disturbance even with maintenance."}
  b_disturbing_per_a: {type: number, unit: 1/a, label: b mit Störung, description: This is b of the first curve.}
  a_undisturbing_per_a: {type: number, unit: 1/a, label: a ohne Störung, description: "This is a of the second curve: the damages that maintenance finds before they cause a disturbance."}
  b_undisturbing_per_a: {type: number, unit: 1/a, label: b ohne Störung, description: This is b of the second curve.}
  caveat: {type: code, codes: ageing_caveat, label: Vorbehalt, description: "Set where the damages do not follow the curve of the likelihood method. In that case, do not plan with a and b of either method."}
