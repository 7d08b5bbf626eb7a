label: Streuung Niederspannung
description: Unplanned interruptions in low voltage by cause, and how far one operator's years scatter.
order: 78
key: [cause]
columns:
  cause:
  n: {type: integer, minimum: 0, label: Anzahl, description: Interruptions longer than 3 minutes.}
  rate_per_customer_a: {type: number, unit: 1/a, required: true, minimum: 0, label: Rate je Kunde, description: Interruptions per year and customer supplied. The rate is not corrected for trends.}
  operators: {type: integer, minimum: 0, label: Netzbetreiber, description: Operators that report interruptions in low voltage.}
  within_cv: {type: number, minimum: 0, label: eigene Jahresschwankung, description: The d in Var = μ + d²μ². It says how much more than Poisson counts the years of one operator scatter about its own mean. It includes the effect of the weather.}
  within_status: {type: code, codes: within_status, label: Status, description: "Whether within_cv was fitted, or why not."}
