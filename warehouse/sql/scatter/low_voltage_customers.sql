-- How many customers had each operator that lists its interruptions in low voltage?
SELECT company, year, exact_sum(customers) AS customers
FROM low_voltage_supply
WHERE year BETWEEN $first_year AND $last_year
GROUP BY ALL
ORDER BY ALL
