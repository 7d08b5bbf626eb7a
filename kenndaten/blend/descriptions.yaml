# A blend has the tables of a release, but other estimators fill them. These descriptions replace
# those of schemas/release in its datapackage.json.
tables:
  planning: "The utility's figures to plan with: its own faults, blended with the reference's planning figures."
  parameters: The figures of `planning`, with their short and long parts. A blend has no other estimates.
  bays: Whole switchgear bays, blended in the same way as `planning`. Model either whole bays or their parts.
columns:
  n: The events of both sides together. The table `comparison` has the utility's own.
  rate_per_a: The blended rate, in events per unit and year.
  rate_low_per_a: &low "Lower 95 % bound of the blended figure, from its gamma distribution. A class that only one side has keeps that side's bound."
  rate_high_per_a: &high The upper bound that goes with it.
  probability: The blended conditional probability, for MEM, SVS, LVS and SUE.
  probability_low: *low
  probability_high: *high
  duration_h: The blended mean outage time.
  duration_low_h: Lower 95 % bound of the blended outage time. A class that only one side has keeps that side's bound.
  duration_high_h: *high
  duration_n: The outage times of both sides together.
  duration_interrupting_h: The reference's mean for disturbances that interrupted supply, scaled like `duration_h`.
  operators: The reference's operators. Blank for a class that the utility's faults have changed.
  network_low_per_a: &kept The reference's figure. Blank for a class that the utility's faults have changed.
  network_high_per_a: *kept
  operator_spread: *kept
  exposure: Blank in a blend. The table `comparison` has the utility's own.
  rate_corrected_per_a: &blank Blank in a blend.
  rate_wide_low_per_a: *blank
  rate_wide_high_per_a: *blank
  rate_ahead_low_per_a: *blank
  rate_ahead_high_per_a: *blank
  duration_interrupting_n: *blank
  history_years: *blank
  rate_caveat: *blank
