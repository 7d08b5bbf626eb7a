-- How many restoration stages in medium voltage does each operator have in the supply indices?
SELECT company, count(*) AS stages
FROM interruption_stages
WHERE year BETWEEN $first_year AND $last_year AND level = 'mv' AND left_out_reason IS NULL
    AND cause NOT IN ('feedback', 'force_majeure')
GROUP BY ALL
ORDER BY ALL
