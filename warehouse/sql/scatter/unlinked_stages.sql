-- How many restoration stages should belong to a disturbance, but lack its id or their MVA?
SELECT i.year, count(*) AS n
FROM interruptions i
SEMI JOIN scatter_linked_years USING (operator, year)
ANTI JOIN (FROM disturbances WHERE year BETWEEN $first_year AND $last_year) d
    ON d.operator = i.operator AND d.year = i.year
    AND d.disturbance_id = CASE WHEN i.mva IS NOT NULL THEN i.disturbance_id END
WHERE i.year BETWEEN $first_year AND $last_year
    AND i.level = 'mv' AND NOT i.planned AND i.minutes > 3
    AND i.cause NOT IN ('feedback', 'force_majeure')
GROUP BY ALL
ORDER BY ALL
