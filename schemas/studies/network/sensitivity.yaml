description: "Result: the net present value with one parameter scaled at a time."
order: 15
key: [lifetime_a, parameter, change_pct]
columns:
  lifetime_a: {type: integer, unit: a, description: Years of use.}
  parameter: {type: text, description: "`benefit`, `interest`, `inflation`, `growth` or `operating_share`."}
  change_pct: {type: integer, unit: "%", description: "From −50 to 50, in steps of 5."}
  npv_eur: {type: number, unit: €, description: Net present value.}
