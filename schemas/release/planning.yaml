label: Planungswerte
description: >-
  The figures to plan with: one rate or probability and one outage time for each class and failure model. They are valid
  for today's fleet. The table `parameters` has the other estimates.
order: 5
key: [voltage_kv, neutral, failure_model, component, subtype]
columns:
  voltage_kv:
  neutral:
  failure_model: {type: code, codes: [summed_failure_model, failure_model], label: Ausfallmodell, description: How the component fails.}
  component:
  subtype: {codes: [all, subtype], description: "`all` sums the subtypes."}
  unit: {type: code, codes: exposure_unit, label: Einheit, description: What the rate or probability refers to.}
  n: {type: number, label: Anzahl, description: Events in the window.}
  probability: {type: number, label: Wahrscheinlichkeit, description: "Conditional probability, for MEM, SVS, LVS and SUE. These have no rate."}
  rate_per_a: {type: number, unit: 1/a, label: Häufigkeit, description: "The rate to plan with, in events per unit and year. It is the corrected rate of `parameters`."}
  rate_low_per_a: {type: number, unit: 1/a, label: Häufigkeit unten, description: Lower 95 % bound of the rate. It allows for storm years and an uncertain trend.}
  rate_high_per_a: {type: number, unit: 1/a, label: Häufigkeit oben, description: Upper 95 % bound of the rate.}
  network_low_per_a: {type: number, unit: 1/a, label: einzelnes Netz unten, description: "Nine of ten operators' networks have a true rate between this figure and network_high_per_a. The range is centred on the typical operator, whatever its size."}
  network_high_per_a: {type: number, unit: 1/a, label: einzelnes Netz oben, description: The upper end of that range.}
  operator_spread: {type: number, label: Streuung der Netzbetreiber, description: The coefficient of variation of the operators' true rates.}
  duration_h: {type: number, unit: h, label: Aus-Dauer, description: The mean outage time of today's operators and subtypes.}
  duration_low_h: {description: Lower 95 % bound of the outage time. It allows for years with slow and fast repairs.}
  duration_high_h: {description: Upper 95 % bound of the outage time.}
  caveat: {type: text, codes: [rate_caveat, planning_caveat], open_codes: true, joined_by: +, label: Vorbehalt, description: "Why a figure is blank or needs care. Several codes are joined by `+`."}
