label: Streuung Niederspannung
description: Unplanned interruptions in low voltage by cause, and how far one operator's years scatter.
order: 78
key: [cause]
columns:
  cause:
  n: {type: integer, minimum: 0, label: Anzahl, description: Interruptions of over 3 minutes.}
  rate_per_customer_a: {type: number, unit: 1/a, required: true, minimum: 0, label: Rate je Kunde, description: Interruptions a year for each customer supplied. Not corrected for trends.}
  operators: {type: integer, minimum: 0, label: Netzbetreiber, description: Operators that list low voltage.}
  within_cv: {type: number, minimum: 0, label: eigene Jahresschwankung, description: "d of Var = μ + d²μ²: how far the years of one operator scatter about its own mean, beyond Poisson chance. It includes the weather."}
  within_status: {type: code, codes: within_status, label: Status, description: "Whether within_cv was fitted, or why not."}
