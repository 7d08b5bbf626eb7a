description: Operators that have merged. For `min_operators`, merged operators count as one.
columns:
  operator: {description: "An operator that has merged into another. It has one row here."}
  counts_as: {type: text, description: Its last successor.}
