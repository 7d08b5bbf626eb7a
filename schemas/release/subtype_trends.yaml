label: Trends der Untertypen
description: >-
  How far the trend of each subtype differs from the applied trends of its component. A component needs at least two
  subtypes with events, 30 events and 5 years.
order: 21
key: [level, component, subtype]
columns:
  level:
  component:
  subtype: {description: "Equipment without a subtype has a departure too, which is not listed."}
  n: {type: integer, label: Anzahl, description: "EAS, UHA, VHA and E1P events in the window."}
  departure_per_a: {type: number, unit: 1/a, label: Abweichung, description: "The yearly change of the rate's logarithm, beyond the applied slopes of `trends`."}
  applied_departure_per_a: {type: number, unit: 1/a, label: angewandte Abweichung, description: The part of the departure that is added to those slopes in the corrected rates.}
