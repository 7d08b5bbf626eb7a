description: Each row of `networks`, and whether its disturbances were observed.
columns:
  operator:
  company:
  year:
  network:
  voltage_kv:
  neutral:
  level: {description: "`mv` below 60 kV, `hv` up to 150 kV, `ehv` above."}
  galvanic_networks: {type: integer, description: Number of galvanically separate parts.}
  observed: {type: boolean, description: "It has a voltage and a neutral treatment, and either its operator sent disturbances for the year or it says `no_disturbances`."}
  observed_years: {type: number, unit: a, description: "T_B: the months observed divided by 12, or 0."}
