description: >-
  For each network, year and component that is listed with subtypes: by which share its equipment
  counts for them.
columns:
  operator:
  year:
  network:
  component:
  n_named: {type: integer, description: Its outages and earth faults that name a subtype.}
  n_unnamed: {type: integer, description: Those that name none.}
  untyped_ratio: {type: number, description: The amount that it lists without a subtype divided by the amount with one.}
  share: {type: number, description: "The share that names one, leaving aside faults that equipment without a subtype explains."}
