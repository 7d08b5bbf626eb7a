description: A second copy of archive/ledger.json, which says which archived files count.
columns:
  content: {type: text, description: The ledger as JSON.}
