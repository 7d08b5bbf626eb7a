/*
severity: doubt
kind: incomplete
about: A weather station's year lacks a month or more, though the station ran before it.
rule: >-
  A past year has at most 335 days. The station's first year is not checked.
text:
  en: The station {{ operator }} has {{ n_rows|counted("day", "days") }} of {{ year }}.
  de: Für die Wetterstation {{ operator }} liegen {{ year }} nur Werte von {{ n_rows|counted("Tag", "Tagen") }} vor.
remedy:
  en: Fetch the whole year, or accept it if the station was out of service.
  de: Bitte liefern Sie das ganze Jahr, oder bestätigen Sie den Ausfall der Station.
*/
-- Needs rows in: weather

-- A series may start on any day and runs up to today. Years before the operators' data are not used.
SELECT "table", operator, year, source, n_rows / 365 - 1 AS effect, n_rows
FROM (
    SELECT *, min(year) OVER (PARTITION BY operator) AS first_year FROM delivered
    WHERE "table" = 'weather'
), round
WHERE n_rows <= 335 AND year > first_year AND year <= last_year AND year < current_year
    AND year >= coalesce((SELECT min(year) FROM networks), 0)
