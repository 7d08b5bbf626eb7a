description: Each row of `disturbances`, with its class and failure model, and whether it counts. It has all stored years; `settings` has the window of the release.
columns:
  operator:
  company:
  year:
  network:
  voltage_kv:
  neutral:
  level:
  failure_model: {type: code, codes: failure_model, description: "What it counts as, after reclassification. UNE is EAS and UHA together. Null where it is no failure."}
  component: {description: "The component that it counts for: `protection` for SVS, LVS, SUE and SPS."}
  subtype: {description: "The subtype that it counts for. Null where it names none, or one of which its network had none."}
  cause:
  left_out_reason:
  tripped: {type: boolean, description: "Whether protection had to trip. Such disturbances are the exposure of SVS, LVS and SUE."}
  failure_type: {type: code, codes: [failure_model, other_failure_type], description: The failure type as reported.}
  reported_component: {like: component, description: The component as reported.}
  reported_subtype: {like: subtype, description: "The subtype as reported, or else from the equipment list."}
  effect: {type: code, codes: effect, description: How the fault was switched off.}
  fault_type: {type: code, codes: fault_type, description: The electrical nature of the fault.}
  is_gone:
  outage_h:
  disturbance_id:
  location_no: {type: integer, description: Counts the fault locations within one disturbance.}
  start:
  asset_id:
  file:
  sheet:
  row:
