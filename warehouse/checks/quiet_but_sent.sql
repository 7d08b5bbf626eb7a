/*
severity: doubt
kind: wrong_owner
about: A network says that it had no disturbances or interruptions, and some were sent for it.
text:
  en: "`networks` says no_{{ table }} for {{ networks|listed }} in {{ year }}, but there are {{ n_rows }}. They are counted."
  de: >-
    Für {{ networks|listed }} ist {{ year }} Fehlanzeige gemeldet, die Tabelle {{ table|table }} enthält dafür aber
    {{ n_rows|counted("Zeile", "Zeilen") }}. Diese Ereignisse werden gezählt.
remedy:
  en: Mend the network's row, or the network that the events name.
  de: Bitte berichtigen Sie die Fehlanzeige oder das Netz, das bei den Ereignissen steht.
*/
WITH claims AS (
    SELECT 'disturbances' AS "table", operator, year, network FROM networks WHERE no_disturbances
    UNION ALL SELECT 'interruptions', operator, year, network FROM networks WHERE no_interruptions
)
SELECT
    "table", operator, year, "table" AS figure, count(*) AS n_rows,
    list(DISTINCT network ORDER BY network) AS networks,
    unnest(arg_min({source: source, source_row: source_row}, (source, source_row)))
FROM events_in('main')
JOIN claims USING ("table", operator, year, network)
GROUP BY "table", operator, year
