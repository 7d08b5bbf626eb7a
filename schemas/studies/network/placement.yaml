description: "Result: the best sets of stations for remote control, followed by the columns of `indices`."
order: 13
key: [rank]
columns:
  rank: {type: integer, description: The best set is 1.}
  nodes: {type: text, description: "The stations to add, sorted as text and joined by `;`."}
  method: {type: text, description: "`exact` where every set was tried, else `heuristic`."}
  improves: {type: boolean, description: "Whether the objective is better than today. If not, the set is not recommended. This column comes after the indices."}
