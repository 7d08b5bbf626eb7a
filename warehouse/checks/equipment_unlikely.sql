/*
severity: doubt
kind: incomplete
about: The damages do not fit the stock and the period that an equipment list gives.
rule: As for `population_unlikely`, over all years that the list covers.
text:
  en: >-
    The {{ item }} equipment in the list of {{ year }} has {{ n|counted("damage", "damages") }} from {{ also_years[0]|plain }} to {{ also_years[-1]|plain }}.
    {% if for_operator %}That is unusual for its size.{% else %}The other operators' rate gives {{ other_expected }}.{% endif %}
  de: >-
    Für {{ item|code("equipment", "subsystem") }} der Betriebsmittelliste {{ year }} sind von {{ also_years[0]|plain }} bis {{ also_years[-1]|plain }} {{ n }} Schäden gemeldet.
    {% if for_operator %}Das ist bei dieser Größe ungewöhnlich.{% else %}Nach der Rate der anderen wären es {{ other_expected }}.{% endif %}
remedy:
  en: Check the amounts and observed_from, and whether damage reports are missing. Leave observed_from blank where damages are not recorded.
  de: Bitte prüfen Sie die Mengen und „Erfassung von“, und ob Schadensprotokolle fehlen. Werden keine Schäden erfasst, bleibt „Erfassung von“ leer.
explains: [few_events, many_events, part_without_events]
*/
-- Needs rows in: equipment

SELECT
    'equipment' AS "table", operator, year, source, event_years AS also_years, 'damages' AS figure,
    n / by_others - 1 AS effect, item, n, round(by_others, 1) AS other_expected
FROM equipment_events e
JOIN (SELECT operator, year, source FROM delivered WHERE "table" = 'equipment') USING (operator, year)
WHERE e."table" = 'damages' AND is_unlike_others(n, by_others, other_n)
QUALIFY row_number() OVER (PARTITION BY operator, year ORDER BY round(by_others, 1) DESC, item) = 1
