description: Each row of `interruptions`, and whether it counts in the supply indices. Their definitions then leave out some causes.
columns:
  operator:
  company:
  year:
  network:
  level:
  cause:
  disturbance_id: {description: The disturbance behind it.}
  start:
  minutes: {type: number, unit: min, description: How long supply was off.}
  customers: {type: integer, description: Customers interrupted.}
  mva: {type: number, unit: MVA, description: Installed transformer power interrupted.}
  customer_minutes: {type: number, description: "As delivered, or else customers times minutes."}
  mva_minutes: {type: number, description: "As delivered, or else MVA times minutes."}
  left_out_reason: {description: "Why it counts neither by customers nor by MVA; null where it counts in either."}
  left_out_by_customers: {type: text, description: "Why it does not count by customers. `measure_not_used` says that no stage of its operator and year gives any."}
  left_out_by_mva: {type: text, description: "The same for the indices by MVA."}
  file:
  sheet:
  row:
