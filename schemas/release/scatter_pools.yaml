label: Streuung Gruppen
description: How likely a medium-voltage disturbance interrupts supply, and which pool holds the sizes of its interruptions.
order: 74
key: [component, voltage_kv, neutral]
columns:
  component: {description: Subtypes are summed. Switchgear takes in protection.}
  voltage_kv: {required: true}
  neutral: {required: true}
  n: {type: integer, required: true, minimum: 0, label: Anzahl, description: Disturbances of the operator-years that link interruptions to them. With `min_operators` above 1 some operators can be left out.}
  interruptions: {type: integer, minimum: 0, label: Unterbrechungen, description: Those that interrupted supply for over 3 minutes.}
  probability: {type: number, required: true, minimum: 0, maximum: 1, label: Wahrscheinlichkeit, description: "Their share. Under 30 disturbances, that of the whole component."}
  pool: {type: text, label: Gruppe, description: Its rows in scatter_sizes. Blank if the component had no interruption.}
