/*
severity: note
kind: counted_twice
about: A file came again under its name, with the same events under another year or operator. The first version no longer counts.
retires: true
rule: >-
  The file's next version gives three or more of the same events to another operator or year. Only events prove this,
  because next year's inventory may equal last year's.
text:
  en: >-
    A later version of this file gives the same events to
    {% if is_other_year %}the year {{ new_year|plain }}{% elif for_operator %}another operator{% else %}{{ other_operator }}{% endif %}.
    What the first version gave for {{ year }} no longer counts: {{ tables|map("table")|listed }}.
  de: >-
    Eine spätere Fassung dieser Datei ordnet dieselben Ereignisse
    {% if is_other_year %}dem Jahr {{ new_year|plain }}{% elif for_operator %}einem anderen Netzbetreiber{% else %}{{ other_operator }}{% endif %}
    zu. Was die erste Fassung für {{ year }} enthielt, zählt nicht mehr: {{ tables|map("table")|listed }}.
explains: [list_under_two_names, list_in_two_years, stock_under_two_names, future_year,
  folder_names_other, not_a_new_version, replacement_drops, earlier_version_remains, similar_names,
  not_in_register]
*/
-- Needs rows in: mended_lists

-- The events are the proof. Files that arrived and were corrected together with them are dropped too.
WITH mended AS (
    SELECT m.*, old."table" AS old_table
    FROM mended_lists m
    JOIN portions old ON old.operator = m.operator AND old.year = m.year AND old.arrived = m.arrived
    JOIN portions new
        ON new.delivery = delivery_of(old."table", m.new_operator, m.new_year)
            AND new.file = old.file
    WHERE new.arrived > old.last_seen AND old.source NOT IN (FROM renamed_sources)
)
SELECT
    operator, year, list(DISTINCT old_table ORDER BY old_table) AS tables,
    unnest(arg_min({
        "table": "table", source: source, also_operator: new_operator, also_year: new_year,
        other_operator: new_operator, new_year: new_year, is_other_year: new_year <> year
    }, ("table", source, new_operator, new_year)))
FROM mended
GROUP BY operator, year
