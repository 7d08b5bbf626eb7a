-- On how many days did each station see a thunderstorm or a storm, in the years that it observed?
--
-- A year counts for a station that has values for 360 days of it.
SELECT cause, station, year, count_if(seen)::BIGINT AS days
FROM (SELECT station, year, thunderstorm, storm FROM weather)
    UNPIVOT (seen FOR cause IN (thunderstorm, storm))
WHERE year BETWEEN $first_year AND $last_year
GROUP BY ALL
HAVING count(seen) >= 360
ORDER BY ALL
