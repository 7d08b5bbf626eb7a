label: Zustand
description: Every unit of every breaker in the study's year.
order: 20
key: [breaker_id, unit]
columns:
  breaker_id: {type: text, label: Schalter, description: As in the input.}
  unit: {type: code, codes: breaker_unit, label: Funktionseinheit, description: Functional unit.}
  belief: {type: number, label: Glaubensgrad, description: "How far the evidence speaks for a need of repair, from 0 to 1."}
  plausibility: {type: number, label: Plausibilitätsgrad, description: "How far it leaves a need possible, from 0 to 1."}
  condition_index: {type: number, label: Zustandszahl, description: Higher is worse. It can pass 100.}
