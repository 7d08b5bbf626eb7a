description: "Result: what each kind of equipment adds to the forecast. Each index but CAIDI follows `faults_per_a`."
order: 21
key: [strategy, year, component, subtype]
columns:
  strategy: {type: text, description: The strategy's name.}
  year: {type: integer, description: Today is 0.}
  component: {type: text, description: As in `branches` or `stations`.}
  subtype: {type: text, description: As in `branches` or `stations`.}
  faults_per_a: {type: number, unit: 1/a, description: Single outages (UNE) of this kind.}
  repair_eur: {type: number, unit: €, description: Expected cost of its damages.}
  maintenance_eur: {type: number, unit: €, description: Cost of its maintenance.}
  replacement_eur: {type: number, unit: €, description: Cost of what is replaced in this year.}
  total_eur: {type: number, unit: €, description: The sum of the three.}
