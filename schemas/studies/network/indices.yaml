description: "Result: the indices of the whole network, in one row. An index is blank if the loads lack its weight."
order: 10
columns:
  saifi_per_a: {type: number, unit: 1/a, description: Interruptions per customer.}
  saidi_min_per_a: {type: number, unit: min/a, description: Time without supply per customer.}
  caidi_min: {type: number, unit: min, description: SAIDI divided by SAIFI.}
  asifi_per_a: {type: number, unit: 1/a, description: Interruptions per installed kVA.}
  asidi_min_per_a: {type: number, unit: min/a, description: Time without supply per installed kVA.}
  ens_mwh_per_a: {type: number, unit: MWh/a, description: Energy not supplied.}
  outage_eur_per_a: {type: number, unit: €/a, description: "Cost of outages at the prices of the loads."}
