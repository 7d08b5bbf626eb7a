description: Rows read, rejected, corrected and dropped.
columns:
  table: {type: text, description: The input table.}
  year: {description: Null where a count has no year.}
  measure: {type: text, description: What is counted.}
  count: {type: integer, description: How many.}
