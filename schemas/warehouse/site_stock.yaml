description: The observed number of whole sites, or the kilometres of whole lines.
columns:
  operator:
  subsystem:
  records: {type: code, codes: records, description: "`all` where damages without a disturbance were recorded too."}
  amount: {type: number, description: "Kilometres of lines, otherwise pieces."}
  observed_from: {like: year, description: The first year in which damages were recorded.}
  observed_to: {like: year, description: The last such year. An equipment list gives a row for each year.}
