description: Operators that have merged. For `min_operators` the partners are one.
columns:
  operator: {description: "An operator that has merged into another. It has one row here."}
  counts_as: {type: text, description: Its last successor.}
