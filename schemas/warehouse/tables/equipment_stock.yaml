description: The equipment lists, summed by calendar year and build year. It has the years in which damages were recorded.
columns:
  operator:
  year:
  list_year:
  subsystem:
  location: {like: item_location, description: The kind of equipment. `all` is a whole site or an overhead line.}
  subtype: {like: item_subtype, description: "`all` where the list gives no subtype. No row is a total of others."}
  records: {type: code, codes: records, description: "`all` where damages without a disturbance were recorded too."}
  build_year: {description: Null where it is not known.}
  unit_years: {type: number, description: "The years lived: half the amount in the year of building or removal, and none before it was built."}
  stock_years: {type: number, description: "The amount, also in the years before it was built."}
