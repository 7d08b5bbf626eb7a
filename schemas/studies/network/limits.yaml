description: "Result: the branches whose capacity keeps loads waiting."
order: 20
key: [branch]
columns:
  branch: {type: text, description: The branch.}
  capacity_kva: {type: number, unit: kVA, description: Its capacity.}
  needed_kva: {type: number, unit: kVA, description: The most that it would have carried with the next zone.}
  outages_per_a: {type: number, unit: 1/a, description: How often it keeps a zone waiting.}
