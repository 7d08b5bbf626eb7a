description: Each row of `damages` with its stream. `damage_events` adds whether it counts in a rate.
columns:
  operator:
  company:
  year:
  damage_id: {type: text, description: "The operator's number for the damage, unique within its year."}
  subsystem:
  location:
  item_location:
  subtype: {like: item_subtype, description: "As reported, or else from the equipment list. Siliconised cables have their base type."}
  build_year: {description: "As reported, or else from the equipment list."}
  insulation: {type: text, description: "`paper` or `plastic`: the cable of a joint or termination, as far as its protocol shows."}
  records_all: {type: boolean, description: Whether its operator recorded damages without a disturbance there and then.}
  main_stream: {type: code, codes: main_stream, description: "`with_disturbance` or `without_disturbance`."}
  stream: {description: "`EAS`, `UHA`, `VHA`, `third_party` or `without_disturbance`."}
  build_year_estimated: {type: boolean, description: Whether the build year is an estimate.}
  cause: {codes: damage_cause, description: Where the damage came from.}
  occasion: {type: code, codes: occasion, description: How it was found.}
  outage_h:
  measure_cost_eur: {type: number, unit: EUR, description: The cost of repairing or replacing the damaged asset.}
  follow_up_cost_eur: {type: number, unit: EUR, description: The cost of harm to other assets. 0 is none; null is not recorded.}
  asset_id:
  is_gone:
  source:
  source_row:
