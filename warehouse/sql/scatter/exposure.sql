-- How much of each component did an operator have at each voltage and in each year?
SELECT company, year, voltage_kv, component,
    exact_sum(unit_years) AS unit_years, bool_or(part_year) AS part_year
FROM scatter_exposure
WHERE year BETWEEN $first_year AND $last_year
GROUP BY ALL
ORDER BY ALL
