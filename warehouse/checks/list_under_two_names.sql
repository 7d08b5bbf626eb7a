/*
severity: error
kind: counted_twice
about: An operator's events were already delivered under another name or folder.
rule: >-
  Over half of the smaller list has the other's dates, times and values, at five starts on three days. Neighbours share
  a storm, but not its values. A shorter list is a copy only if the files are identical. The finding is about the list that arrived later,
  or else about the operator with fewer deliveries.
text:
  en: >-
    {{ shared_rows|counted("row", "rows") }} of {{ table|table }} for {{ years|map("plain")|listed }} were already delivered under
    another name{% if not for_operator %}, as {{ other_operator }} in {{ other_file }}{% endif %}. They would count twice.
  de: >-
    {{ table|table }} {{ years|map("plain")|listed }}: Ereignisse in {{ shared_rows|counted("Zeile", "Zeilen") }} wurden schon unter einem anderen
    Namen geliefert{% if not for_operator %}, als {{ other_operator }} in {{ other_file }}{% endif %}. Sie würden doppelt zählen.
remedy:
  en: Correct the name or the folder. If both names are one operator's, join them in operator_aliases.
  de: Bitte prüfen Sie den Namen des Netzbetreibers und den Ordner. Zwei Namen desselben Netzbetreibers verbindet operator_aliases.
explains: [stock_under_two_names, similar_names, not_in_register, folder_names_other,
  operator_without_networks, not_a_new_version, replacement_drops, many_events, few_events,
  part_without_events]
*/
-- Needs rows in: copies

WITH
copied AS (
    FROM copies
    WHERE is_certain AND operator <> original_operator
    QUALIFY row_number() OVER (
        PARTITION BY delivery ORDER BY shared_rows DESC, original_operator
    ) = 1
),
found AS (
    SELECT
        operator, year, list("table" ORDER BY "table") AS lists,
        unnest(arg_min({
            "table": "table", source: source, shared_rows: shared_rows,
            other_operator: original_operator, other_file: original_file,
            evidence: evidence_of("table", original_operator, original_year)
        }, "table"))
    FROM copied
    GROUP BY operator, year
),
-- A whole folder was copied if the operator has no list of its own. Then its equal tables are held too.
alike AS (
    SELECT
        f.operator, f.year,
        list(d."table" ORDER BY d."table") FILTER (o.delivery IS NOT NULL) AS equal_tables,
        bool_or(is_list(d."table") AND o.delivery IS NULL) AS has_own_list
    FROM found f
    JOIN delivered d ON d.operator = f.operator AND d.year = f.year
    LEFT JOIN delivered o
        ON o.delivery = delivery_of(d."table", f.other_operator, f.year) AND o.content = d.content
    WHERE NOT list_contains(f.lists, d."table")
    GROUP BY f.operator, f.year
),
by_year AS (
    SELECT found.* EXCLUDE (lists), list_concat(lists, if(has_own_list, [], equal_tables)) AS tables
    FROM found
    LEFT JOIN alike USING (operator, year)
)
SELECT
    * REPLACE (sum(shared_rows) OVER same_cause AS shared_rows), size_figure("table") AS figure,
    list_sort(list(year) OVER same_cause) AS years
FROM by_year
WINDOW same_cause AS (PARTITION BY operator, other_operator, tables)
QUALIFY year = max(year) OVER same_cause
