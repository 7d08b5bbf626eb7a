/*
severity: doubt
kind: incomplete
about: Damages were reported for a kind of equipment whose rows in the list do not say since when damages are recorded.
rule: Any such row, unless the operator has a population of that kind.
text:
  en: >-
    The operator reports damages, but observed_from is blank for {{ n_rows|counted("asset", "assets") }} of the same kind: {{ rows|as_rows(n_rows) }}.
    These assets are missing from the exposure of the damage rates.
  de: >-
    Es sind Schäden gemeldet, aber bei {{ n_rows|counted("Betriebsmittel", "Betriebsmitteln") }} derselben Art ist „Erfassung von“ leer: {{ rows|as_rows(n_rows) }}.
    Sie fehlen in der Bezugsmenge der Schadensraten.
remedy:
  en: Give the first year for which the damages are complete in observed_from.
  de: Bitte tragen Sie unter „Erfassung von“ das erste Jahr ein, für das die Schäden vollständig erfasst sind.
explains: [equipment_unlikely]
*/
-- Needs rows in: equipment
-- Needs rows in: damages

WITH damaged AS (
    SELECT DISTINCT
        d.operator, list_year, subsystem, if(subsystem = 'overhead_line', 'all', location) AS location
    FROM damages d
    JOIN equipment_lists l ON l.operator = d.operator AND year BETWEEN first_year AND list_year
)
SELECT
    'equipment' AS "table", e.operator, year, first_rows(source, source_row) AS source_rows,
    min(source_row, 5) AS rows, count(*) AS n_rows
FROM equipment e
JOIN (FROM damaged ANTI JOIN populations USING (operator, subsystem, location)) d
    ON d.list_year = e.year AND is_of_kind(e, d)
WHERE observed_from IS NULL AND coalesce(built <= year, true)
GROUP BY e.operator, year
