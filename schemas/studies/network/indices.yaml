description: "Result: the indices of the whole network, in one row. Blank without their weight."
order: 10
columns:
  saifi_per_a: {type: number, unit: 1/a, description: Interruptions of the mean customer.}
  saidi_min_per_a: {type: number, unit: min/a, description: Time without supply of the mean customer.}
  caidi_min: {type: number, unit: min, description: SAIDI over SAIFI.}
  asifi_per_a: {type: number, unit: 1/a, description: Interruptions of the mean installed kVA.}
  asidi_min_per_a: {type: number, unit: min/a, description: Time without supply of the mean installed kVA.}
  ens_mwh_per_a: {type: number, unit: MWh/a, description: Energy not supplied.}
  outage_eur_per_a: {type: number, unit: €/a, description: "Cost of outages at the prices of the loads."}
