label: Zustand
description: Every unit of every breaker in the study's year.
order: 20
key: [breaker_id, unit]
columns:
  breaker_id: {type: text, label: Schalter, description: As in the input.}
  unit: {type: code, codes: breaker_unit, label: Funktionseinheit, description: Functional unit.}
  belief: {type: number, label: Glaubensgrad, description: "How strongly the evidence supports a need of repair, from 0 to 1."}
  plausibility: {type: number, label: Plausibilitätsgrad, description: "How far the evidence allows a need of repair, from 0 to 1."}
  condition_index: {type: number, label: Zustandszahl, description: Higher is worse. It can exceed 100.}
