description: The calendar years that each equipment list covers.
columns:
  operator:
  list_year:
  first_year: {type: integer, description: "The year after the operator's previous list, or 0 for its first list."}
