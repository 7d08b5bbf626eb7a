description: The customers that `scatter_low_voltage` refers to, from the year of an operator's first interruption in low voltage.
columns:
  operator:
  company:
  year:
  customers: {type: number, description: Customers supplied.}
