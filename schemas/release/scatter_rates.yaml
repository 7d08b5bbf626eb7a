label: Streuung Raten
description: Medium-voltage disturbances by cause and by the component of their first fault location.
order: 71
key: [cause, component]
columns:
  cause:
  component: {description: Subtypes are summed. Switchgear includes protection.}
  n: {type: integer, minimum: 0, label: Anzahl, description: "Disturbances, each counted once."}
  exposure: {type: number, minimum: 0, label: Beobachtungsumfang, description: "Kilometre-years of lines and cables, otherwise piece-years. Switchgear counts its circuit breakers."}
  rate_per_a: {type: number, unit: 1/a, required: true, minimum: 0, label: Störungsrate, description: "Disturbances per km or piece, corrected for trends."}
