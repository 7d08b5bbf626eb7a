-- How many customers did each operator have that reports its interruptions in low voltage?
SELECT company, year, exact_sum(customers) AS customers
FROM low_voltage_supply
WHERE year BETWEEN $first_year AND $last_year
GROUP BY ALL
ORDER BY ALL
