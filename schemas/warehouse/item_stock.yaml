description: The rows of `populations` under each item that they count for. Stock whose damages go unrecorded is left out.
columns:
  operator:
  company:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype, description: "Each amount is listed under `all` and again under its subtype, so choose one before you sum. XLPE cables are listed under their generation, and under `xlpe` only without build years."}
  built_from: {like: build_year, description: The first build year. Null where it is not known.}
  built_to: {like: build_year, description: The last build year.}
  amount: {type: number, description: "M: kilometres of lines and cables, otherwise pieces."}
  observed_from: {like: year, description: The first year in which damages were recorded.}
  observed_to: {like: year, description: The last such year.}
  records: {type: code, codes: records, description: "`all` where damages without a disturbance were recorded too."}
