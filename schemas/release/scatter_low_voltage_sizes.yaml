label: Streuung Ausmaß NS
description: >-
  The sizes of the interruptions in low voltage. Each row combines the interruptions of one cause that have similar
  numbers of customers and minutes.
order: 79
key: [cause, customers, minutes]
columns:
  cause:
  customers: {type: number, required: true, minimum: 0, label: Kunden, description: "Customers interrupted, on average."}
  minutes: {type: number, unit: min, required: true, minimum: 0, label: Dauer, description: "The duration, weighted by customers."}
  n: {type: integer, required: true, minimum: 0, label: Anzahl, description: Interruptions.}
