description: "Result: what each failure model adds to each index but CAIDI, in columns named as in `indices`."
order: 18
key: [failure_model]
columns:
  failure_model: {type: text, description: One of `failure_models`.}
