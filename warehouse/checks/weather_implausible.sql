/*
severity: doubt
kind: wrong_scale
about: A weather station reports thunderstorms on over 150 days of a year.
rule: >-
  Over 150 days. Germany has about 15 to 40.
text:
  en: The station {{ operator }} has a thunderstorm on {{ thunderstorms }} of {{ days }} days of {{ year }}.
  de: Die Wetterstation {{ operator }} meldet {{ year }} an {{ thunderstorms }} von {{ days }} Tagen ein Gewitter.
remedy:
  en: Check that yes and no, or two columns, are not swapped.
  de: Bitte prüfen Sie, ob Ja und Nein oder zwei Spalten vertauscht sind.
*/
-- Needs rows in: weather

-- Germany has about 15 to 40 such days in a year.
SELECT
    'weather' AS "table", station AS operator, year, max(source) AS source,
    count(*) FILTER (thunderstorm) AS thunderstorms, count(thunderstorm) AS days
FROM weather
GROUP BY station, year
HAVING thunderstorms > 150
