label: Datenqualität
description: What was read, rejected, reclassified, left out, missing or withheld. With `min_operators` above 1, events are counted only where they were rejected or corrected.
order: 40
key: [table, year, measure]
columns:
  table: {type: text, label: Tabelle, description: An input table or a release table.}
  year: {required: false, description: Blank where a count has no year.}
  measure: {type: text, label: Merkmal, description: What is counted.}
  count: {type: integer, label: Anzahl, description: How many were counted.}
