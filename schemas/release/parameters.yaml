label: Kenndaten
description: Rates, probabilities and outage times for each class of equipment.
order: 10
key: [voltage_kv, neutral, failure_model, part, component, subtype]
columns:
  voltage_kv:
  neutral:
  failure_model: {type: code, codes: [summed_failure_model, failure_model], label: Ausfallmodell, description: How the component fails.}
  part: {type: code, codes: [all, part], label: Anteil, description: "All events, or those with short or long outage times."}
  component:
  subtype: {codes: [all, subtype], description: "`all` sums the subtypes."}
  unit: {type: code, codes: exposure_unit, label: Einheit, description: What the rate or probability refers to.}
  n: {type: number, label: Anzahl, description: Events. A fraction in the short and long parts.}
  exposure: {type: number, label: Bezugsmenge, description: "ΣM·T_B in unit-years; for a probability, the units put to the test."}
  rate_per_a: {type: number, unit: 1/a, label: Häufigkeit, description: Events for each unit and year.}
  rate_low_per_a: {type: number, unit: 1/a, label: Häufigkeit unten, description: Lower exact Poisson bound at 95 %.}
  rate_high_per_a: {type: number, unit: 1/a, label: Häufigkeit oben, description: Upper exact Poisson bound at 95 %.}
  rate_corrected_per_a: {type: number, unit: 1/a, label: Häufigkeit trendbereinigt, description: "The rate of today's operators and subtypes, at the level of the reference years."}
  rate_wide_low_per_a: {type: number, unit: 1/a, label: Häufigkeit weit unten, description: "Lower 95 % bound of the corrected rate, with the scatter between years and the uncertainty of the trend."}
  rate_wide_high_per_a: {type: number, unit: 1/a, label: Häufigkeit weit oben, description: The upper bound that goes with it.}
  probability: {type: number, label: Wahrscheinlichkeit, description: "Conditional probability, for MEM, SVS, LVS and SUE."}
  probability_low: {type: number, label: Wahrscheinlichkeit unten, description: Its lower bound at 95 %.}
  probability_high: {type: number, label: Wahrscheinlichkeit oben, description: Its upper bound at 95 %.}
  duration_h: {type: number, unit: h, label: Aus-Dauer, description: Mean of the outage times that were given.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave exposure.}
  duration_n:
  duration_low_h:
  duration_high_h:
  duration_interrupting_n: {type: integer, label: Aus-Dauern mit Unterbrechung, description: Outage times from disturbances that interrupted supply. Blank where too few operators link their interruptions to disturbances.}
  duration_interrupting_h: {type: number, unit: h, label: Aus-Dauer mit Unterbrechung, description: Their mean. The one to use where customers wait for the repair.}
  rate_ahead_low_per_a: {type: number, unit: 1/a, label: Häufigkeit Ausblick unten, description: "Lower 95 % bound of the mean rate of today's fleet over the next five years, with their weather and a trend that goes on."}
  rate_ahead_high_per_a: {type: number, unit: 1/a, label: Häufigkeit Ausblick oben, description: The upper bound that goes with it.}
  history_years: {type: integer, label: gespeicherte Jahre, description: "Stored years with exposure up to the release's, also before the window. They tell how the weather scatters."}
  rate_caveat: {type: code, codes: rate_caveat, label: Vorbehalt, description: "Why the years ahead are blank, or the bounds may be too narrow."}
