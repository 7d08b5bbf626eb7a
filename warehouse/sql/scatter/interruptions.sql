-- How much power did each disturbance interrupt, and for how long?
--
-- Its restoration stages form one interruption. The rows come in no order.
SELECT d.company, year, d.component, d.voltage_kv, d.neutral,
    exact_sum(i.mva) AS mva, exact_sum(coalesce(i.mva_minutes, i.mva * i.minutes)) AS mva_minutes,
    count(*) AS stages
FROM interruptions i
JOIN scatter_disturbances d USING (operator, year, disturbance_id)
WHERE i.year BETWEEN $first_year AND $last_year AND d.year BETWEEN $first_year AND $last_year
    AND i.level = 'mv' AND NOT i.planned AND i.minutes > 3 AND i.mva > 0
GROUP BY operator, year, disturbance_id, d.company, d.component, d.voltage_kv, d.neutral
