/*
severity: error
kind: counted_twice
about: Two files or sheets of a delivery hold mostly the same events, be they corrected, renumbered or shifted.
text:
  en: >-
    {{ shared_rows }} of {{ smaller|counted("row", "rows") }} of {{ table|table }} for {{ year }} stand
    in {{ earlier_file }} too{% if shift_h %}, shifted by {{ shift_h }} h{% endif %}. They would count twice.
  de: >-
    {{ table|table }} {{ year }}: {{ shared_rows }} von {{ smaller|counted("Zeile", "Zeilen") }} stehen auch
    in {{ earlier_file }}{% if shift_h %}, um {{ shift_h }} h verschoben{% endif %}. Sie würden doppelt zählen.
remedy:
  en: Leave only the right one of the two lists in the inbox.
  de: Bitte liefern Sie nur die gültige der beiden Listen.
explains: [lists_overlap, rows_repeated, many_events]
*/
-- Needs rows in: contested_deliveries

SELECT
    d."table", d.operator, d.year, o.source,
    copied_rows / greatest(d.n_rows - copied_rows, 1) AS effect, size_figure("table") AS figure,
    copied_rows AS shared_rows, smaller, earlier_file,
    if(2 * same_gap > gaps, usual_shift_h, 0) AS shift_h
FROM overlaps_within o
JOIN delivered d USING (delivery)
WHERE copied_rows IS NOT NULL
QUALIFY row_number() OVER (PARTITION BY delivery ORDER BY position DESC, earlier_position) = 1
