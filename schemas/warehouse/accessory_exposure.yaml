description: The cable that joints and terminations without a population count against.
columns:
  operator:
  company:
  year:
  location: {description: "`joint` or `termination`."}
  subtype: {like: item_subtype, description: "The type of cable. `all` is all types together."}
  km_years: {type: number, unit: km·a, description: The years that the cable lived.}
