description: "Result: each feeder's size, followed by the columns of `indices` for its own loads."
order: 19
key: [feeder]
columns:
  feeder: {type: text, description: Its first branch. A closed ring is one feeder.}
  source: {type: text, description: The source that it leaves.}
  loads: {type: integer, description: Its load points.}
  customers: {type: number, description: Their customers.}
  installed_kva: {type: number, unit: kVA, description: Their installed power.}
