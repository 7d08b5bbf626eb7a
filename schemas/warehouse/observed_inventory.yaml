description: The equipment of each observed network and year, with the subtypes that were listed.
columns:
  operator:
  company:
  year:
  network:
  voltage_kv:
  neutral:
  level:
  component:
  subtype: {description: Null where the operator does not break the component down.}
  amount: {type: number, description: "M: kilometres of lines and cables, otherwise pieces."}
  unit_years: {type: number, description: "M·T_B: the amount times the years observed."}
