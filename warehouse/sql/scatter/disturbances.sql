-- How many disturbances did each operator have, by year, class and cause?
WITH counted AS (
    SELECT operator, company, year, voltage_kv, neutral, component, cause,
        has_component, has_reference_length, count(*) AS n
    FROM scatter_disturbances
    WHERE year BETWEEN $first_year AND $last_year
    GROUP BY ALL
)
SELECT company, year, voltage_kv, neutral, component, cause, has_component, has_reference_length,
    linked.operator IS NOT NULL AS is_linked, sum(n)::BIGINT AS n
FROM counted
LEFT JOIN scatter_linked_years linked USING (operator, year)
GROUP BY ALL
ORDER BY ALL
