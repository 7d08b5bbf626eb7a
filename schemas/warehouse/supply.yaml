description: The customers and MVA that the supply indices refer to, for each operator and year that counts in them.
columns:
  operator:
  company:
  year:
  customers: {type: number, description: Customers supplied. Null where the operator is not in the indices by customers.}
  installed_mva: {type: number, unit: MVA, description: Installed transformer power. Null where the operator is not in the indices by MVA.}
