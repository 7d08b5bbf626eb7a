description: The equipment that standing earth faults stressed, which is the exposure of MEM.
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
  stressed_units: {type: number, description: "The amount times the network's E1P events, over its galvanic networks."}
