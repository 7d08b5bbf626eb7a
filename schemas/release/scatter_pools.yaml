label: Streuung Gruppen
description: >-
  The probability that a medium-voltage disturbance interrupts supply, and the pool that holds the sizes of its
  interruptions.
order: 74
key: [component, voltage_kv, neutral]
columns:
  component: {description: Subtypes are summed. Switchgear includes protection.}
  voltage_kv: {required: true}
  neutral: {required: true}
  n: {type: integer, required: true, minimum: 0, label: Anzahl, description: "Disturbances in those years in which an operator links its interruptions to disturbances. With `min_operators` above 1, some operators can be left out."}
  interruptions: {type: integer, minimum: 0, label: Unterbrechungen, description: The disturbances among them that interrupted supply for more than 3 minutes.}
  probability: {type: number, required: true, minimum: 0, maximum: 1, label: Wahrscheinlichkeit, description: "interruptions / n. With fewer than 30 disturbances, the probability of the whole component is used."}
  pool: {type: text, label: Gruppe, description: The pool's name in scatter_sizes. Blank if the component had no interruption.}
