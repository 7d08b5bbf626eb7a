/*
severity: doubt
kind: wrong_owner
about: Data came from an operator that the register does not list, or not for that year.
rule: >-
  Any such delivery, if there is a register. Damages may be older than the operator's membership.
text:
  en: The register does not list {{ operator }}{% if is_listed %} for {{ year }}{% endif %}, but it has delivered.
  de: "{{ operator }} hat geliefert, steht aber{% if is_listed %} für {{ year }}{% endif %} nicht im Verzeichnis der Netzbetreiber."
remedy:
  en: Check the name and the year. If they are right, update operators.csv.
  de: Bitte prüfen Sie die Schreibweise des Namens und das Jahr.
*/
-- Needs rows in: operators

-- A name that is not listed at all gives one finding for all its years.
SELECT
    d.operator, d.year, o.operator IS NOT NULL AS is_listed,
    list("table" ORDER BY "table") AS tables,
    unnest(arg_min({"table": "table", source: source}, "table"))
FROM delivered d
LEFT JOIN operators o ON o.operator = d.operator
WHERE "table" <> 'weather' AND EXISTS (FROM operators)
    -- Damage reports may be older than the operator's membership.
    AND (o.operator IS NULL OR d.year > to_year OR (d.year < from_year AND "table" <> 'damages'))
GROUP BY d.operator, d.year, o.operator
QUALIFY is_listed OR row_number() OVER (PARTITION BY d.operator ORDER BY d.year DESC NULLS LAST) = 1
