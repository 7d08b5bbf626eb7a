description: Each damage under `all` and again under its subtype, and how it counts against that item's stock.
columns:
  operator:
  company:
  year:
  damage_id: {type: text, description: "The operator's number for the damage, unique within its year."}
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype, description: "`all`, or its subtype. XLPE cables are listed under their generation, and under `xlpe` only without a build year."}
  build_year: {description: "When it was built, laid or erected."}
  main_stream: {type: code, codes: main_stream, description: "`with_disturbance` or `without_disturbance`."}
  stream: {description: "`EAS`, `UHA`, `VHA`, `third_party` or `without_disturbance`."}
  cause: {codes: damage_cause, description: Where the damage came from.}
  occasion: {type: code, codes: occasion, description: How it was found.}
  outage_h:
  measure_cost_eur: {type: number, unit: EUR, description: The cost of repairing or replacing the damaged asset.}
  follow_up_cost_eur: {type: number, unit: EUR, description: The cost of harm to other assets. 0 is none; null is not recorded.}
  counts_for: {type: text, description: "`curve`, `level` or `mean_rate`, as in `damage_events`."}
  left_out_reason: {description: Why it does not count against this item's stock; null where it does.}
