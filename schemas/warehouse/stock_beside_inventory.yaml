description: Each operator's population of cables, lines, MV/LV transformers and breakers, beside the year of its medium-voltage inventory that comes nearest.
columns:
  operator:
  year:
  subsystem:
  location: {like: item_location}
  component: {description: What `inventory` and `disturbances` call it.}
  population: {type: number, description: The amount in `populations`.}
  inventory: {type: number, description: The amount in `inventory`.}
  share: {type: number, description: The population divided by the inventory.}
