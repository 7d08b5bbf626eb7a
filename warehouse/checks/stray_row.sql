/*
severity: doubt
kind: incomplete
about: A few rows of another year's file are all that an operator has for a year.
rule: >-
  Up to three rows lie within three days of the year that their file is about, or that year has ten times as many.
text:
  en: >-
    The {{ table|table }} of {{ operator }} for {{ year }} seem to be missing. The year counts as delivered only because of
    {{ n_rows|counted("row", "rows") }} in this file, which is about {{ main_year|plain }}.
  de: >-
    {{ table|table }} {{ year }}: Die Liste von {{ operator }} scheint zu fehlen. Das Jahr gilt nur wegen
    {{ n_rows|counted("Zeile", "Zeilen") }} dieser Datei als geliefert, die sonst {{ main_year|plain }} betrifft.
remedy:
  en: Correct the date, or send the list of that year. Exclude it to publish without that year.
  de: Bitte berichtigen Sie das Datum, oder liefern Sie die Liste des Jahres nach.
explains: [few_events, list_has_gap, part_without_events, operator_without_networks,
  not_in_register, disturbances_not_listed, quiet_but_sent]
*/
-- Needs rows in: stray_deliveries

SELECT
    "table", operator, year, source, source_row, size_figure("table") AS figure, n_rows, main_year,
    n_rows / main_rows - 1 AS effect
FROM stray_deliveries
WHERE is_clear
