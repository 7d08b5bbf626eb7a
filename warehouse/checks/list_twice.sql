/*
severity: error
kind: counted_twice
about: Two files or sheets of a delivery hold mostly the same events, perhaps corrected, renumbered or shifted in time.
rule: >-
  They share over half of the smaller one: equal rows, the same starts at the same places, or the same gaps between
  events. Corrected or renumbered rows keep their start, and shifted rows keep their gaps. Unless the rows are equal,
  three to five starts must agree. Dates without a time agree by chance, so nine in ten of them must.
text:
  en: >-
    {{ shared_rows }} of {{ smaller|counted("row", "rows") }} of {{ table|table }} for {{ year }} are
    in {{ earlier_file }} too{% if shift_h %}, shifted by {{ shift_h }} h{% endif %}. They would count twice.
  de: >-
    {{ table|table }} {{ year }}: {{ shared_rows }} von {{ smaller|counted("Zeile", "Zeilen") }} stehen auch
    in {{ earlier_file }}{% if shift_h %}, um {{ shift_h }} h verschoben{% endif %}. Sie würden doppelt zählen.
remedy:
  en: Only one of the two lists is valid. Remove the other from the inbox.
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
