description: The equipment of each observed network and year. It has no totals, so a sum counts nothing twice.
columns:
  operator:
  company:
  year:
  network:
  voltage_kv:
  neutral:
  level:
  component:
  subtype: {description: "Null where the operator does not break the component down, and for the share whose faults name no subtype."}
  amount: {type: number, description: "M: kilometres of lines and cables, otherwise pieces."}
  unit_years: {type: number, description: "M·T_B: the amount times the years observed."}
