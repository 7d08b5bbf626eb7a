/*
severity: doubt
kind: lost
about: A new version lacks a month, a network, a subtype, a form, or over a tenth of the rows.
rule: >-
  Over a tenth of the rows is lost, or a whole month, network, component, subtype or form. In a list of events, that
  part must have had two rows. For an equipment list 2 % is enough, because nothing is retired between two exports of
  the same year.
text:
  en: >-
    This version of {{ table|table }}{% if year %} for {{ year }}{% endif %} lacks {{ lost_rows }} of the
    {{ old_rows }} rows of {{ old_files|listed }}.{% if dropped %} Nothing is left of {{ dropped|listed }}.{% endif %}
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: Von den {{ old_rows }} Zeilen aus {{ old_files|listed }} sind in
    dieser Fassung {{ lost_rows }} nicht mehr enthalten.{% if dropped %} Ganz entfallen: {{ dropped|listed }}.{% endif %}
remedy:
  en: A delivery replaces the whole earlier one. So it must have all rows. Accept it if the rows were removed on purpose.
  de: Eine neue Lieferung ersetzt die ganze bisherige. Bitte liefern Sie alle Zeilen, oder bestätigen Sie die Streichung.
explains: [stray_row, list_has_gap, few_events, many_events, part_without_events, stock_jumps,
  subtype_without_inventory, disturbances_not_listed, weather_incomplete, equipment_jumps,
  equipment_differs]
*/
-- Needs rows in: replaced_portions

WITH
versions AS (
    SELECT delivery, moment, network, item, subtype, true AS is_old, NOT is_kept AS is_lost
    FROM traced_rows
    UNION ALL
    SELECT delivery, moment, network, item, subtype, false, false
    FROM rows_in('main')
    WHERE delivery IN (SELECT delivery FROM replacements)
),
parts AS (
    SELECT delivery, part, count(*) FILTER (is_lost) AS lost_rows
    FROM (
        SELECT *, unnest([strftime(moment, '%m/%Y'), network, item, item || ' ' || subtype]) AS part
        FROM versions
    )
    WHERE part IS NOT NULL
    GROUP BY delivery, part
    HAVING bool_and(is_old)
),
-- A single deleted event may have been the only one of its month.
dropped AS (
    SELECT delivery, list(part ORDER BY part) AS dropped
    FROM parts
    JOIN replacements USING (delivery)
    WHERE lost_rows >= if(is_list("table"), 2, 1)
    GROUP BY delivery
),
losses AS (
    SELECT
        *, if(
            is_list("table"), greatest(gone_rows, old_distinct_rows - n_rows), gone_rows
        ) AS surely_lost
    FROM replacements
    LEFT JOIN dropped USING (delivery)
)
SELECT
    "table", operator, year, source, if(is_list("table"), row_change, NULL) AS effect,
    size_figure("table") AS figure, greatest(surely_lost, old_rows - kept_rows) AS lost_rows,
    old_rows, old_files, dropped
FROM losses
WHERE (dropped IS NOT NULL OR surely_lost > if("table" = 'equipment', 0.02, 0.1) * old_rows)
    AND NOT (is_list("table") AND old_rows <= 2 AND n_rows >= 4 * old_rows)
