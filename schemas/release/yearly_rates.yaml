label: Jahreswerte
description: The EAS, UHA, VHA and E1P events of each year, which the trends are fitted to.
order: 21
key: [level, component, cause, year]
columns:
  level:
  component:
  cause: {codes: [all, cause], description: "`all`, and each cause with 30 events or more in the window."}
  year:
  n: {type: integer, label: Anzahl, description: Events.}
  exposure: {type: number, label: Bezugsmenge, description: "Km-years or piece-years; for switchgear, of all its subtypes together."}
  rate_per_a: {type: number, unit: 1/a, label: Häufigkeit, description: Events per unit and year.}
  rate_low_per_a: {type: number, unit: 1/a, label: Häufigkeit unten, description: Lower exact Poisson bound at 95 %.}
  rate_high_per_a: {type: number, unit: 1/a, label: Häufigkeit oben, description: Upper exact Poisson bound at 95 %.}
