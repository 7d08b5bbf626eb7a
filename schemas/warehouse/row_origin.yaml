description: The columns that the warehouse adds to each table of delivered rows.
columns:
  source:
  source_row:
  reported_as: {type: text, description: The operator or station as the file spells it. `operator` is after the aliases.}
