description: The equipment lists, summed into an inventory for each network and year in `networks`.
columns:
  operator:
  year:
  list_year:
  network:
  component:
  subtype:
  amount: {type: number, description: "Kilometres of lines and cables, otherwise pieces. An asset counts half in the year of building or removal."}
  source:
  source_row: {description: The first of the rows that were summed.}
