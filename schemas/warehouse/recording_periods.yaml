description: The years in which an operator recorded the damages of a kind of equipment.
columns:
  operator:
  subsystem:
  location: {like: item_location}
  records: {type: code, codes: records, description: "`all` where damages without a disturbance were recorded too."}
  observed_from: {like: year, description: The first year.}
  observed_to: {like: year, description: The last year. An equipment list gives a row for each year.}
  is_from_list: {type: boolean, description: "Whether the stock comes from `equipment`, and not from `populations`."}
