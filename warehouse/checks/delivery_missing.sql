/*
severity: doubt
kind: incomplete
about: A table that is expected of an operator or weather station has not come for a year.
text:
  en: "Missing: {{ operator }} has sent no {{ table|table }} for {{ year }}."
  de: Von {{ operator }} fehlt für {{ year }} die Tabelle {{ table|table }}.
remedy:
  en: >-
    Ask for it.{% if table in ("disturbances", "interruptions") %} If there were none, `networks` should say no_{{ table }}.{% endif %}
    Either decision publishes without it.
  de: >-
    Bitte liefern Sie sie nach.{% if table in ("disturbances", "interruptions") %} Gab es keine, tragen Sie in der Tabelle Netze
    „ja“ unter „{{ ("no_" ~ table)|column("networks") }}“ ein.{% endif %}
explains: [few_events, part_without_events, operator_without_networks, disturbances_not_listed]
*/
-- Needs rows in: missing_deliveries

SELECT "table", operator, year, size_figure("table") AS figure
FROM missing_deliveries
WHERE NOT sent_nothing AND "table" <> ''
    -- Without networks, the rows that refer to them are rejected.
    AND NOT ("table" IN ('inventory', 'disturbances')
        AND (operator, year) IN (
            SELECT operator, year FROM missing_deliveries WHERE "table" = 'networks'
        ))
