/*
severity: doubt
kind: incomplete
about: An operator that is expected has sent nothing for a year.
text:
  en: "Missing: {{ operator }} has sent nothing for {{ year }}."
  de: Von {{ operator }} fehlt die gesamte Lieferung für {{ year }}.
remedy:
  en: Ask for it. If the operator has left, say so in operators.csv. Either decision publishes without it.
  de: Bitte liefern Sie die Daten nach, oder teilen Sie mit, dass Sie nicht mehr teilnehmen.
*/
-- Needs rows in: missing_deliveries

SELECT DISTINCT '' AS "table", operator, year, 'disturbances' AS figure
FROM missing_deliveries
WHERE sent_nothing
