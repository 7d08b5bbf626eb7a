/*
severity: doubt
kind: incomplete
about: A table that is expected of an operator or weather station has not come for a year.
rule: >-
  A table is due if its operator sent it the year before, or in any earlier year for which the register lists it. A network
  with a voltage and a neutral treatment needs an inventory and disturbances. A new operator with customers is asked
  once for interruptions, if most others send them. An equipment list is due when events or networks come for a year
  after the last one. Damages are due in the recording period from operators with five or more a year, because at that
  mean only one year in 150 has none. Consecutive years before the release's year give one finding.
text:
  en: "Missing: {{ operator }} has sent no {{ table|table }} for {{ year }}{% if years[1:] %} to {{ years[-1]|plain }}{% endif %}."
  de: Von {{ operator }} fehlt für {{ year }}{% if years[1:] %} bis {{ years[-1]|plain }}{% endif %} die Tabelle {{ table|table }}.
remedy:
  en: >-
    Ask for the table.{% if table in ("disturbances", "interruptions") %} If there were none, `networks` should say no_{{ table }}.{% endif %}
    If you accept or exclude it, the release is published without the table.
  de: >-
    Bitte liefern Sie sie nach.{% if table in ("disturbances", "interruptions") %} Gab es keine, tragen Sie in der Tabelle Netze
    „ja“ unter „{{ ("no_" ~ table)|column("networks") }}“ ein.{% endif %}
explains: [few_events, part_without_events, operator_without_networks, disturbances_not_listed]
*/
-- Needs rows in: missing_deliveries

WITH missing AS (
    SELECT
        "table", operator, year,
        if(year < last_year, year - row_number() OVER (PARTITION BY "table", operator ORDER BY year), NULL)
            AS stretch
    FROM missing_deliveries
    CROSS JOIN round
    WHERE NOT sent_nothing AND "table" <> ''
        -- Without networks, the rows that refer to them are rejected.
        AND NOT ("table" IN ('inventory', 'disturbances')
            AND (operator, year) IN (
                SELECT operator, year FROM missing_deliveries WHERE "table" = 'networks'
            ))
)
SELECT
    "table", operator, min(year) AS year, list(year ORDER BY year) AS years,
    size_figure("table") AS figure
FROM missing
GROUP BY "table", operator, stretch
