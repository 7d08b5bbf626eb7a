description: What a disturbance of type `other` counts as. Null fits any value.
columns:
  rule_no: {type: integer, description: "The lowest that fits decides. A rule has a row for each of its neutral treatments."}
  effect: {type: code, codes: effect, description: How the fault was switched off.}
  fault_type: {type: code, codes: fault_type, description: The electrical nature of the fault.}
  neutral:
  becomes: {type: code, codes: failure_model, description: The failure model that the row counts under.}
