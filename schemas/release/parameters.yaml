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
  n: {type: number, label: Anzahl, description: Number of events. In the short and long parts it need not be a whole number.}
  exposure: {type: number, label: Bezugsmenge, description: "ΣM·T_B in unit-years. For a probability, the number of units that were stressed or had to operate."}
  rate_per_a: {type: number, unit: 1/a, label: Häufigkeit, description: Events per unit and year.}
  rate_low_per_a: {type: number, unit: 1/a, label: Häufigkeit unten, description: Lower exact Poisson bound at 95 %.}
  rate_high_per_a: {type: number, unit: 1/a, label: Häufigkeit oben, description: Upper exact Poisson bound at 95 %.}
  rate_corrected_per_a: {type: number, unit: 1/a, label: Häufigkeit trendbereinigt, description: "The rate of today's operators and subtypes, at the level of the reference years."}
  rate_wide_low_per_a: {type: number, unit: 1/a, label: Häufigkeit weit unten, description: "Lower 95 % bound of the corrected rate, with the scatter between years and the uncertainty of the trend."}
  rate_wide_high_per_a: {type: number, unit: 1/a, label: Häufigkeit weit oben, description: Upper 95 % bound of the corrected rate.}
  probability: {type: number, label: Wahrscheinlichkeit, description: "Conditional probability, for MEM, SVS, LVS and SUE."}
  probability_low: {type: number, label: Wahrscheinlichkeit unten, description: Lower 95 % confidence bound of the probability.}
  probability_high: {type: number, label: Wahrscheinlichkeit oben, description: Upper 95 % confidence bound of the probability.}
  duration_h: {type: number, unit: h, label: Aus-Dauer, description: Mean of the outage times that were given.}
  operators: {type: integer, label: Netzbetreiber, description: Operators that gave exposure.}
  duration_n:
  duration_low_h:
  duration_high_h:
  duration_interrupting_n: {type: integer, label: Aus-Dauern mit Unterbrechung, description: Number of outage times from disturbances that interrupted supply. Blank where too few operators link their interruptions to disturbances.}
  duration_interrupting_h: {type: number, unit: h, label: Aus-Dauer mit Unterbrechung, description: The mean of those outage times. Use it where customers must wait for the repair.}
  rate_ahead_low_per_a: {type: number, unit: 1/a, label: Häufigkeit Ausblick unten, description: Lower 95 % bound of the mean rate of today's fleet over the next five years. It allows for the weather of those years and for a trend that continues.}
  rate_ahead_high_per_a: {type: number, unit: 1/a, label: Häufigkeit Ausblick oben, description: Upper 95 % bound of the same rate.}
  history_years: {type: integer, label: gespeicherte Jahre, description: "Number of stored years with exposure up to the release's year, including those before the window. They are used to estimate the scatter caused by weather."}
  rate_caveat: {type: code, codes: rate_caveat, label: Vorbehalt, description: "Why the bounds for the next five years are blank, or why the bounds may be too narrow."}
