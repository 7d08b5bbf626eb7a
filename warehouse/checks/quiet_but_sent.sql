/*
severity: doubt
kind: wrong_owner
about: A network says that it had no disturbances or interruptions, but some were sent for it.
rule: >-
  Any such event. If a file says so in every row, and five or more of its operators have events, it means that a year without events
  had no faults. That is one note for the file.
text:
  en: >-
    {% if severity == "note" %}Every row of this file says no_{{ table }}. So a year without events counts as a year without faults, and the {{ n_rows }} events that were sent count as usual.
    {%- else %}`networks` says no_{{ table }} for {{ networks|listed }} in {{ year }}, but there are {{ n_rows }}. They are counted.{% endif %}
  de: >-
    {% if severity == "note" %}Jede Zeile dieser Datei meldet Fehlanzeige. Ein Jahr ohne Ereignisse gilt daher als störungsfrei, und die {{ n_rows }} gemeldeten Ereignisse werden gezählt.
    {%- else %}Für {{ networks|listed }} ist {{ year }} Fehlanzeige gemeldet, die Tabelle {{ table|table }} enthält dafür aber
    {{ n_rows|counted("Zeile", "Zeilen") }}. Diese Ereignisse werden gezählt.{% endif %}
remedy:
  en: "{% if severity != 'note' %}Correct the network's row, or the network that the events name.{% endif %}"
  de: "{% if severity != 'note' %}Bitte berichtigen Sie die Fehlanzeige oder das Netz, das bei den Ereignissen steht.{% endif %}"
*/
WITH
claims AS (
    SELECT "table", operator, year, network, source AS claimed_in, is_in_every_row
    FROM (
        SELECT
            *, bool_and(is_quiet IS true) OVER (PARTITION BY "table", source) AS is_in_every_row
        FROM (
            SELECT
                *, unnest(['disturbances', 'interruptions']) AS "table",
                unnest([no_disturbances, no_interruptions]) AS is_quiet
            FROM networks
        )
    )
    WHERE is_quiet
),
contradicted AS (
    SELECT
        "table", operator, year, count(*) AS n_rows, list(DISTINCT network ORDER BY network) AS networks,
        unnest(arg_min({source: source, source_row: source_row}, (source, source_row))),
        min(claimed_in) AS claimed_in, bool_and(is_in_every_row) AS is_in_every_row
    FROM events_in('main')
    JOIN claims USING ("table", operator, year, network)
    GROUP BY "table", operator, year
),
judged AS (
    SELECT
        *,
        is_in_every_row AND count(DISTINCT operator) OVER (PARTITION BY "table", claimed_in) >= 5
            AS is_general
    FROM contradicted
)
SELECT
    "table", operator, year, 'doubt' AS severity, source, source_row,
    evidence_of('networks', operator, year) AS evidence, "table" AS figure, n_rows, networks
FROM judged
WHERE NOT is_general
UNION ALL BY NAME
SELECT
    "table", '' AS operator, NULL::BIGINT AS year, 'note' AS severity, claimed_in AS source,
    sum(n_rows)::BIGINT AS n_rows
FROM judged
WHERE is_general
GROUP BY "table", claimed_in
