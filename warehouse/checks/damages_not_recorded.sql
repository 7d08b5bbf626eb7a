/*
severity: doubt
kind: incomplete
about: There are damages at a location that their operator's population lists as not recorded.
rule: >-
  Any such damage.
text:
  en: The population lists {{ locations|listed }} as not recorded, but there are {{ n|counted("damage", "damages") }} there. That makes their shares too high.
  de: >-
    Laut Mengengerüst werden Schäden an {{ locations|map("code", "damages", "location")|listed }} nicht erfasst. Gemeldet sind dort aber
    {{ n|counted("Schaden", "Schäden") }}, sodass deren Anteile zu hoch ausfallen.
remedy:
  en: Correct locations_not_recorded, or the location of the damages.
  de: Bitte berichtigen Sie die nicht erfassten Schadensorte oder den Schadensort in den Protokollen.
*/
-- Needs rows in: populations

SELECT
    'populations' AS "table", operator, NULL::BIGINT AS year, p.source, count(*) AS n,
    list(DISTINCT location ORDER BY location) AS locations
FROM damages
SEMI JOIN unrecorded_locations USING (operator, subsystem, location)
JOIN (SELECT operator, source FROM delivered WHERE "table" = 'populations') p USING (operator)
GROUP BY operator, p.source
