/*
severity: error
kind: lost
about: A new version of a delivery has under half the rows of the one that it would replace.
accepted_by_replace: true
rule: >-
  The new version has under half the rows.
text:
  en: >-
    {{ n_rows|counted("row", "rows") }} of {{ table|table }}{% if year %} for {{ year }}{% endif %} would replace the
    {{ old_rows }} of {{ old_files|listed }}. That is under half.
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: An die Stelle der {{ old_rows }} Zeilen aus {{ old_files|listed }}
    würde weniger als die Hälfte treten, nämlich {{ n_rows }}.
remedy:
  en: A new delivery replaces the whole earlier one, so it must have all rows. If it is an addition, put both files in the inbox. If it is intended, accept it or use --replace.
  de: Eine neue Lieferung ersetzt die ganze bisherige. Bitte liefern Sie alle Zeilen, nicht nur Nachträge.
explains: [row_replaces_year, not_a_new_version, replacement_drops, old_file_returns, stray_row,
  list_has_gap, few_events, many_events, part_without_events, stock_jumps,
  subtype_without_inventory, disturbances_not_listed, more_than_supplied, equipment_jumps,
  equipment_differs]
*/
-- Needs rows in: replaced_portions

-- If another operator's files replace all tables of a year, that is one finding.
SELECT
    operator, year, list("table" ORDER BY "table") AS tables, size_figure(min("table")) AS figure,
    unnest(arg_min({
        "table": "table", source: source, effect: row_change,
        n_rows: n_rows, old_rows: old_rows, old_files: old_files
    }, "table"))
FROM (
    SELECT
        *,
        bool_or(is_unrelated AND is_list("table")) OVER (PARTITION BY operator, year, arrived)
            AS is_foreign
    FROM replacements
)
WHERE 2 * n_rows < old_rows
GROUP BY operator, year, arrived, if(is_foreign, '', "table")
