description: Each asset that a disturbance or damage names, as the equipment list of that year has it.
columns:
  operator:
  year: {description: The year of the fault.}
  asset_id:
  list_year:
  subsystem:
  location: {like: item_location, description: The kind of equipment.}
  subtype: {like: item_subtype, description: Null where the list gives none.}
  built: {like: build_year, description: The build year.}
  gone_because: {type: text, description: "`not_listed`, `built_later` or `removed_earlier`. Null if the asset was in service in that year."}
