-- How many unit-years of each item's dated stock does each operator have up to the end of $year, by
-- build year and calendar year?
SELECT subsystem, location, subtype, records = 'all' AS records_all, build_year, year, company,
    exact_sum(unit_years) AS holding
FROM exposure_by_age
WHERE year <= $year AND build_year IS NOT NULL AND unit_years > 0
GROUP BY ALL
ORDER BY ALL;
