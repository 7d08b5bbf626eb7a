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
  scenario: {type: code, codes: maintenance_scenario, label: Szenario, description: "Below age 5, take `maintained` in any case."}
  method: {type: code, codes: ageing_method, label: Verfahren, description: "Take `likelihood` where there is such a row."}
  n: {type: integer, label: Anzahl, description: "Damages of known age, and those of stock without build years. Where `n_undated` is blank, it includes those too."}
  n_undated: {type: integer, label: ohne Baujahr, description: "Further damages, which lack a build year. By likelihood they count in a and the mean rate, but not in b. With `min_operators` above 1 it can be blank."}
  mean_rate_per_a: {type: number, unit: 1/a, label: mittlere Schadensrate, description: "For each km or piece, over all ages: (n + n_undated) over the unit-years lived. By least squares it is mean_rate_aif_per_a."}
  a_per_a: {type: number, unit: 1/a, label: a, description: The curve's rate at age 0.}
  b_per_a: {type: number, unit: 1/a, label: b, description: "The yearly growth of the rate's logarithm. By likelihood, within operators."}
  b_low_per_a: {type: number, unit: 1/a, label: b unten, description: Its lower bound at 95 %. Blank for least squares.}
  b_high_per_a: {type: number, unit: 1/a, label: b oben, description: Its upper bound.}
  ages: {type: boolean, label: altert, description: "Whether the likelihood's b is above 0, at the 5 % level."}
  status: {type: code, codes: ageing_status, label: Status, description: "Whether a and b were fitted, or why not."}
  oldest_age: {type: number, unit: a, label: höchstes Alter, description: The highest age with exposure. Beyond it the curve is a guess.}
  duration_h: {type: number, unit: h, label: Aus-Dauer, description: Mean of the outage times that were given.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave exposure.}
  mean_rate_aif_per_a: {type: number, unit: 1/a, label: mittlere Schadensrate nach AiF, description: "The AiF study's figure, n / ΣM·T_B. It leaves out n_undated, and counts years before assets were built."}
  a_disturbing_per_a: {type: number, unit: 1/a, label: a mit Störung, description: "Without maintenance the rate is the sum of two curves, which a and b only come near. This is a of the damages that disturb anyway."}
  b_disturbing_per_a: {type: number, unit: 1/a, label: b mit Störung, description: Their b.}
  a_undisturbing_per_a: {type: number, unit: 1/a, label: a ohne Störung, description: a of the damages that maintenance finds before they disturb.}
  b_undisturbing_per_a: {type: number, unit: 1/a, label: b ohne Störung, description: Their b.}
  caveat: {type: code, codes: ageing_caveat, label: Vorbehalt, description: "Set where the damages do not follow the likelihood's curve. Then do not plan with a and b, by either method."}
