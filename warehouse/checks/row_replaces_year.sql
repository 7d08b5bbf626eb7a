/*
severity: error
kind: lost
about: A single row in another year's file, or a single corrected row, would replace a stored delivery.
accepted_by_replace: true
rule: >-
  A file of another name brings a single row, or up to three rows while it is about another year.
text:
  en: >-
    {% if main_year %}This file is about {{ main_year|plain }}, but has {{ n_rows|counted("row", "rows") }} of {{ year }}.
    {%- else %}This file has a single row of {{ table|table }}{% if year %} for {{ year }}{% endif %}.{% endif %}
    That would replace the {{ old_rows|counted("row", "rows") }} of {{ old_files|listed }}.
  de: >-
    {% if main_year %}Diese Datei betrifft {{ main_year|plain }}, enthält aber {{ n_rows|counted("Zeile", "Zeilen") }} aus {{ year }}.
    {%- else %}{{ table|table }}{% if year %} {{ year }}{% endif %}: Diese Datei enthält nur eine Zeile.{% endif %}
    Damit würde die bisherige Lieferung ersetzt: {{ old_rows|counted("Zeile", "Zeilen") }} aus {{ old_files|listed }}.
remedy:
  en: Correct the date, or send the whole delivery with this row in it. If it is intended, accept it or use --replace.
  de: Bitte berichtigen Sie das Datum, oder liefern Sie die vollständige Tabelle einschließlich dieser Zeile.
explains: [not_a_new_version, replacement_drops, stray_row, list_has_gap, few_events, many_events,
  part_without_events, stock_jumps, subtype_without_inventory, disturbances_not_listed,
  more_than_supplied]
*/
-- Needs rows in: replaced_portions

SELECT
    r."table", r.operator, r.year, r.source, s.source_row, row_change AS effect,
    size_figure(r."table") AS figure, r.n_rows, old_rows, old_files, s.main_year
FROM replacements r
LEFT JOIN stray_deliveries s USING (delivery)
-- A file that comes again under its own name is a new version, however short.
WHERE NOT list_has_any(files, old_files) AND (
    (s.main_year IS NOT NULL AND kept_rows = 0 AND r.n_rows <= old_rows)
    OR (r.n_rows = 1 AND old_rows > 1 AND kept_rows < old_rows)
)
