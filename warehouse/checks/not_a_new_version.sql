/*
severity: doubt
kind: lost
about: A delivery has little in common with the one that it replaces.
rule: >-
  Under half of the smaller version is kept. An event is kept if the new version has one with the same start, or the
  same number and day; the number alone is not enough, because most lists count from 1. Stock is kept if its key is
  there, or if it was only split differently.
text:
  en: >-
    These {{ n_rows|counted("row", "rows") }} of {{ table|table }}{% if year %} for {{ year }}{% endif %} replace
    {{ old_files|listed }}, but keep only {{ kept_rows }} of its {{ old_rows }}. So they are not a new version of it.
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: Diese Lieferung mit {{ n_rows|counted("Zeile", "Zeilen") }} ersetzt
    {{ old_files|listed }}, enthält von deren {{ old_rows }} Zeilen aber nur {{ kept_rows }}. Sie ist also keine neue Fassung.
remedy:
  en: A new delivery replaces the whole earlier one. If it adds to the earlier file, put both in the inbox. If it is the wrong file, exclude it.
  de: Eine neue Lieferung ersetzt die ganze bisherige. Falls beide gelten sollen, liefern Sie sie bitte zusammen.
explains: [replacement_drops, stray_row, list_has_gap, few_events, many_events, part_without_events,
  stock_jumps, subtype_without_inventory, disturbances_not_listed]
*/
-- Needs rows in: replaced_portions

SELECT
    "table", operator, year, source, n_rows / (n_rows + old_rows - kept_rows) - 1 AS effect,
    size_figure("table") AS figure, n_rows, old_rows, kept_rows, old_files
FROM replacements
WHERE is_unrelated
