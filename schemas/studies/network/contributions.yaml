description: "Result: what each branch's faults add to each index but CAIDI, in columns named as in `indices`."
order: 12
key: [branch]
columns:
  branch: {type: text, description: The branch.}
  faults_per_a: {type: number, unit: 1/a, description: Its rate times its quantity.}
