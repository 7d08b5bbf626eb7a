description: The columns that the warehouse adds to each table of delivered rows.
columns:
  source:
  source_row:
