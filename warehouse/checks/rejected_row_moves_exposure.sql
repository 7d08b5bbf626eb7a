/*
severity: doubt
kind: incomplete
about: A rejected row of `networks`, `inventory` or `equipment` is missing from the exposure.
rule: >-
  Any rejected row, unless its amount is 0.
text:
  en: >-
    {{ n_rows|counted("row", "rows") }} of {{ table|table }} for {{ year }} could not be used{% if networks %}, in {{ networks|listed }}{% endif %}.
    That equipment, or those customers, are missing from the exposure of the figures.
  de: >-
    {{ table|table }} {{ year }}: {{ n_rows|counted("Zeile wurde", "Zeilen wurden") }} abgewiesen{% if networks %}, in {{ networks|listed }}{% endif %}.
    Diese Betriebsmittel oder Kunden fehlen in der Bezugsgröße der Kennzahlen.
remedy:
  en: Correct the rejected rows. The reasons are in private/rejected.csv.
  de: Bitte berichtigen Sie die abgewiesenen Zeilen.
explains: [rejected_row_moves_exposure, stock_jumps, many_events, subtype_without_inventory,
  more_than_supplied, replacement_drops, delivery_missing, few_events, disturbances_not_listed,
  operator_without_networks, equipment_jumps, equipment_differs]
*/
-- Needs rows in: rejected_rows

WITH
-- A row whose operator or year cannot be read takes those of its file, if the file has only one.
of_source AS (
    SELECT
        "table", source, CASE WHEN count(DISTINCT operator) = 1 THEN min(operator) END AS operator,
        CASE WHEN count(DISTINCT year) = 1 THEN min(year) END AS year
    FROM portions
    GROUP BY "table", source
),
lost AS (
    SELECT
        "table", coalesce(r.operator, s.operator, '') AS operator, coalesce(r.year, s.year) AS year,
        min(source) AS source, arg_min(source_row, (source, source_row)) AS source_row,
        first_rows(source, source_row) AS source_rows,
        count(*) AS n_rows, list_sort(list_distinct(list(network))) AS networks,
        sum(amount) FILTER (component IN ('cable', 'overhead_line') AND amount > 0) AS lost_km
    FROM rejected_rows r
    LEFT JOIN of_source s USING ("table", source)
    WHERE "table" IN ('networks', 'inventory', 'equipment') AND amount IS DISTINCT FROM 0
    GROUP BY 1, 2, 3
),
kept AS (
    SELECT operator, year, sum(amount) AS km
    FROM inventory
    WHERE component IN ('cable', 'overhead_line') AND amount > 0
    GROUP BY ALL
)
SELECT lost.* EXCLUDE (lost_km), lost_km / km AS effect, size_figure("table") AS figure
FROM lost
LEFT JOIN kept USING (operator, year)
ANTI JOIN left_out USING ("table", operator, year)
