description: The distribution of each column of years.csv. Blanks are skipped.
order: 20
key: [quantity]
columns:
  quantity: {type: text, description: A column of years.csv.}
  mean: {type: number, description: The mean of the years.}
  sd: {type: number, description: "Their standard deviation, divided by n − 1."}
  p05: {type: number, description: One year in twenty is lower.}
  p50: {type: number, description: The median.}
  p95: {type: number, description: One year in twenty is higher.}
