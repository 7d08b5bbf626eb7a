-- The unit-years of each item's dated stock up to the end of $year, by operator, build year and
-- calendar year. The rows fill an array, so their order does not matter.
SELECT
    subsystem, location, subtype, operator,
    records = 'all' AS records_all,
    build_year, year,
    exact_sum(unit_years) AS unit_years
FROM exposure_by_age
WHERE year <= $year AND build_year IS NOT NULL AND unit_years > 0
GROUP BY ALL;
