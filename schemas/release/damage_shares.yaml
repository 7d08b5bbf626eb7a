label: Schadensorte
description: >-
  Each location's share of a subsystem's damages. The weights correct for operators that do not record the location.
order: 50
key: [subsystem, stream, location]
columns:
  subsystem:
  stream: {codes: main_stream}
  location:
  n: {type: integer, label: Anzahl, description: Damages.}
  weight: {type: number, label: Wichtungsfaktor, description: The subsystem's ΣM·T_B divided by that of the operators that record the location.}
  share: {type: number, label: Anteil, description: "weight × n, divided by its sum within the subsystem and stream."}
  operators: {type: integer, label: Netzbetreiber, description: Operators that record the location.}
