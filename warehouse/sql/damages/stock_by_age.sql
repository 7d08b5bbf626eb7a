-- The exposure of each item, operator and age up to the end of $year. The age is null for stock
-- without build years, and -1 for all years before it was built.
SELECT
    subsystem, location, subtype, operator, company,
    records = 'all' AS records_all,
    if(age < 0, -1, age)::DOUBLE AS age,
    exact_sum(unit_years) AS unit_years,
    exact_sum(stock_years) AS stock_years
FROM exposure_by_age
-- XLPE cables without build years belong to neither generation.
WHERE year <= $year AND (location, subtype) <> ('cable', 'xlpe')
GROUP BY ALL
ORDER BY ALL;
