description: The locations whose damages an operator does not record.
columns:
  operator:
  subsystem:
  location:
