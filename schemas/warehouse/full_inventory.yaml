description: The rows of `inventory`, and those of `equipment_inventory` for the equipment that `inventory` does not mention.
columns:
  operator:
  year:
  network:
  component:
  subtype:
  amount: {type: number, description: "Kilometres of lines and cables, otherwise pieces."}
  is_from_list: {type: boolean, description: Whether the row is a sum over an equipment list.}
  source:
  source_row:
