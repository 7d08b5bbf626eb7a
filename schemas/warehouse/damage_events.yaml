description: Each row of `damages`, with its stream and whether it counts in a rate of subtype `all`. Costs and causes count all rows.
columns:
  operator:
  company:
  year:
  damage_id: {type: text, description: "The operator's number for the damage, unique within its year."}
  subsystem:
  location:
  subtype: {like: item_subtype, description: "As reported, or else from the equipment list. Siliconised cables have their base type."}
  build_year: {description: "As reported, or else from the equipment list."}
  build_year_estimated: {type: boolean, description: Whether the build year is an estimate.}
  age: {type: integer, unit: a, description: The year minus the build year.}
  main_stream: {type: code, codes: main_stream, description: "`with_disturbance` or `without_disturbance`."}
  stream: {description: "`EAS`, `UHA`, `VHA`, `third_party` or `without_disturbance`."}
  cause: {codes: damage_cause, description: Where the damage came from.}
  occasion: {type: code, codes: occasion, description: How it was found.}
  outage_h:
  counts_for:
    type: text
    description: >-
      `curve`: for a, b and the mean rate. `level`: for a and the mean rate, as it has no build year. `mean_rate`: against
      stock without build years. `additions`: as a joint or termination, against the length of cable.
  left_out_reason:
  asset_id:
  file:
  sheet:
  row:
