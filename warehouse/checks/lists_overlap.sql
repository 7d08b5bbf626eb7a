/*
severity: doubt
kind: counted_twice
about: Two files or sheets of a delivery have some events in common.
rule: >-
  They share fewer events than `list_twice` needs. The last night of a year, for example, may be in two files.
text:
  en: >-
    {{ shared_rows|counted("row", "rows") }} of {{ table|table }} for {{ year }} may be in
    {{ earlier_file }} too, because the start is the same. They count in both.
  de: >-
    {{ table|table }} {{ year }}: Bei {{ shared_rows|counted("Zeile", "Zeilen") }} steht derselbe Beginn auch in
    {{ earlier_file }}. Beide Listen zählen.
remedy:
  en: If they are the same events, remove them from one list.
  de: Falls es dieselben Ereignisse sind, streichen Sie sie bitte in einer der Listen.
explains: [rows_repeated, many_events]
*/
-- Needs rows in: contested_deliveries

SELECT
    d."table", d.operator, d.year, o.source,
    CASE
        -- Equal rows with different numbers may be real, such as two faults in one storm.
        WHEN equal_rows >= if(is_keyless, 1, 3) AND (is_keyless OR 20 * equal_rows > smaller)
            THEN equal_rows
        WHEN 2 * same_moment > smaller OR (same_moment >= 3 AND 10 * same_moment > smaller)
            THEN same_moment
        -- A list of a thousand rows or more has events on nearly every day anyway.
        WHEN same_day >= 0.95 * smaller AND moments >= 10 AND larger < 1000 THEN same_day
        WHEN 2 * same_start > larger AND moments >= 5 THEN same_start
    END AS shared_rows,
    shared_rows / greatest(d.n_rows - shared_rows, 1) AS effect, size_figure("table") AS figure,
    earlier_file
FROM overlaps_within o
JOIN delivered d USING (delivery)
WHERE shared_rows IS NOT NULL
QUALIFY row_number() OVER (
    PARTITION BY delivery ORDER BY shared_rows DESC, position DESC, earlier_position
) = 1
