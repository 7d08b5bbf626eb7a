description: The rows of `disturbances`, with what the equipment list says about their assets.
columns:
  operator:
  year:
  network:
  disturbance_id:
  location_no: {type: integer, description: Counts the fault locations within one disturbance.}
  start:
  cause:
  failure_type: {type: code, codes: [failure_model, other_failure_type], description: The failure type as reported.}
  component:
  subtype: {description: "As reported, or else from the equipment list."}
  outage_h:
  effect: {type: code, codes: effect, description: How the fault was switched off.}
  fault_type: {type: code, codes: fault_type, description: The electrical nature of the fault.}
  asset_id:
  is_gone:
  source:
  source_row:
