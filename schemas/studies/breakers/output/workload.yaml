label: Arbeitsaufkommen
description: Every year of the horizon.
order: 50
key: [year]
columns:
  year:
  due: {type: integer, label: fällig, description: Breakers that are due.}
  planned: {type: integer, label: geplant, description: Those within the capacity.}
  deferred: {type: integer, label: zurückgestellt, description: "The others. They are ranked again next year."}
