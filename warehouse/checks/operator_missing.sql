/*
severity: doubt
kind: incomplete
about: An operator that is expected has sent nothing for a year.
rule: >-
  An operator is expected if it delivered in the year before, or if the register lists it. It is a doubt in the release's year and in a
  gap between two deliveries. If the operator stopped in an earlier year and has not returned, it is one note.
  Consecutive years before the release's year give one finding.
text:
  en: "{% if severity == 'note' %}{{ operator }} has sent nothing for {{ year }} or any later year, and seems to have left.{% else %}Missing: {{ operator }} has sent nothing for {{ year }}{% if years[1:] %} to {{ years[-1]|plain }}{% endif %}.{% endif %}"
  de: "{% if severity == 'note' %}Von {{ operator }} liegt seit {{ year }} keine Lieferung mehr vor.{% else %}Von {{ operator }} fehlt die gesamte Lieferung für {{ year }}{% if years[1:] %} bis {{ years[-1]|plain }}{% endif %}.{% endif %}"
remedy:
  en: "{% if severity != 'note' %}Ask for the data. If the operator has left, say so in operators.csv. If you accept or exclude it, the release is published without them.{% endif %}"
  de: "{% if severity != 'note' %}Bitte liefern Sie die Daten nach, oder teilen Sie mit, dass Sie nicht mehr teilnehmen.{% endif %}"
*/
-- Needs rows in: missing_deliveries

WITH last_deliveries AS (
    SELECT operator, max(year) AS last_delivered
    FROM (SELECT "table", operator, year FROM delivered UNION ALL FROM left_out)
    WHERE "table" <> 'weather'
    GROUP BY ALL
),
missing AS (
    SELECT
        operator, year, if(year > last_delivered AND year < last_year, 'note', 'doubt') AS severity,
        if(year < last_year, year - row_number() OVER (PARTITION BY operator ORDER BY year), NULL)
            AS stretch
    FROM (SELECT DISTINCT operator, year FROM missing_deliveries WHERE sent_nothing)
    LEFT JOIN last_deliveries USING (operator)
    CROSS JOIN round
)
SELECT
    '' AS "table", operator, min(year) AS year, list(year ORDER BY year) AS years, severity,
    'disturbances' AS figure
FROM missing
GROUP BY operator, severity, if(severity = 'note', 0, stretch)
