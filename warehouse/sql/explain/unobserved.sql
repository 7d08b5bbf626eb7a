-- Whose equipment of this row is not in its exposure, because no disturbances came for the year?
SELECT operator, list(DISTINCT year ORDER BY year) AS years
FROM network_years n
JOIN full_inventory i USING (operator, year, network)
JOIN parameter_rows r USING (voltage_kv, neutral)
WHERE r.row_no = $row_no AND NOT n.observed AND year BETWEEN $first_year AND $last_year
    AND i.amount > 0 AND (r.measure = 'trips' OR (
        i.component = r.exposed_component AND r.exposed_subtype IN ('all', i.subtype)
    ))
GROUP BY ALL
ORDER BY operator;
