/*
severity: error
kind: lost
about: A new version of a delivery has under half the rows of the one that it would replace.
accepted_by_replace: true
text:
  en: >-
    {{ n_rows|counted("row", "rows") }} of {{ table|table }}{% if year %} for {{ year }}{% endif %} would replace the
    {{ old_rows }} of {{ old_files|listed }}. That is under half.
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: An die Stelle der {{ old_rows }} Zeilen aus {{ old_files|listed }}
    würde weniger als die Hälfte treten, nämlich {{ n_rows }}.
remedy:
  en: If it is an addition, put the earlier file back beside it. If it is meant, accept it or use --replace.
  de: Eine neue Lieferung ersetzt die ganze bisherige. Bitte liefern Sie alle Zeilen, nicht nur Nachträge.
explains: [row_replaces_year, not_a_new_version, replacement_drops, old_file_returns, stray_row, list_has_gap, few_events,
  many_events, part_without_events, stock_jumps, subtype_without_inventory, disturbances_not_listed, more_than_supplied]
*/
SELECT
    "table", operator, year, source, row_change AS effect, size_figure("table") AS figure,
    n_rows, old_rows, old_files
FROM replacements
WHERE 2 * n_rows < old_rows
