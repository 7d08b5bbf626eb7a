description: Groups of similar rows of `disturbances`, judged by their own network and year alone. `events` adds the two reasons that depend on the window.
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
  n: {type: integer, description: The rows in the group.}
