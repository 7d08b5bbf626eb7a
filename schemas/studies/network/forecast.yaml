description: "Result: each strategy's years. The columns of `indices` follow `year`. Costs are not discounted."
order: 17
key: [strategy, year]
columns:
  strategy: {type: text, description: The strategy's name.}
  year: {type: integer, description: Today is 0.}
  repair_eur: {type: number, unit: €, description: "Expected cost of damages, with and without a disturbance."}
  maintenance_eur: {type: number, unit: €, description: Cost of maintenance.}
  replacement_eur: {type: number, unit: €, description: Cost of the branches replaced in this year.}
  total_eur: {type: number, unit: €, description: The sum of the three.}
  total_p95_eur: {type: number, unit: €, description: "The 95 % quantile of the total. It allows for chance in the counts and costs of damages, and for the uncertainty of the release's curves."}
