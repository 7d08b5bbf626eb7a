description: The stock of each item by build year, in each year in which its damages were recorded. It comes from `populations` and `equipment`. Several rows can share a year and build year, so sum them.
columns:
  operator:
  company:
  year:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype, description: "Each amount is listed under `all` and again under its subtype, so choose one before you sum. XLPE cables are listed under their generation, and under `xlpe` only without build years."}
  records: {type: code, codes: records, description: "`all` where damages without a disturbance were recorded too."}
  build_year: {description: Null where it is not known.}
  age: {type: integer, unit: a, description: The year minus the build year. Below 0 before it was built.}
  unit_years: {type: number, description: "The years lived: half the amount in the year of building or removal, and none before it was built."}
  stock_years: {type: number, description: "The amount, also before it was built. Its sum is M·T_B of the AiF study."}
