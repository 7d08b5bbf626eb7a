-- How many interruptions in low voltage did each operator have, by year and cause?
SELECT company, year, cause, count(*) AS n
FROM low_voltage_interruptions
WHERE year BETWEEN $first_year AND $last_year
GROUP BY ALL
ORDER BY ALL
