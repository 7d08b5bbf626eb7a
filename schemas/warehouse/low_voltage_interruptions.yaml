description: The unplanned interruptions in low voltage that the scatter model counts, with their restoration stages summed.
columns:
  operator:
  company:
  year:
  cause:
  customers: {type: integer, description: Customers interrupted.}
  customer_minutes: {type: number, unit: min, description: Customers times minutes.}
