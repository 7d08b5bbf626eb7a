description: "Result: what each branch, and then each row of `stations`, adds to each index but CAIDI, in columns named as in `indices`."
order: 12
key: [branch]
columns:
  branch: {type: text, description: "The branch, or a station's node and equipment."}
  faults_per_a: {type: number, unit: 1/a, description: "Its single outages (UNE): rate times quantity."}
