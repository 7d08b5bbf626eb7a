description: "Result: what the set of rank 1 is worth."
order: 14
key: [lifetime_a]
columns:
  lifetime_a: {type: integer, unit: a, description: Years of use.}
  investment_eur: {type: number, unit: €, description: For all added stations.}
  benefit_eur_per_a: {type: number, unit: €/a, description: Outage costs saved in the first year.}
  npv_eur: {type: number, unit: €, description: Net present value.}
  payback_a: {type: number, unit: a, description: "Investment divided by benefit, without operating costs or interest."}
