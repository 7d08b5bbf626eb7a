-- How much of each exposure in the window belongs to each operator? And how much of that is from
-- years in which the operator links its interruptions to disturbances?
SELECT measure, year, voltage_kv, neutral, component, subtype,
    CASE WHEN component = 'switchgear' THEN subtype ELSE component END AS equipment,
    company,
    exact_sum(exposure) AS holding,
    exact_sum(CASE WHEN linked.operator IS NULL THEN 0 ELSE exposure END) AS linked_holding
FROM window_exposure
LEFT JOIN (
    SELECT DISTINCT operator, year FROM interruptions WHERE disturbance_id IS NOT NULL AND NOT planned
) linked USING (operator, year)
GROUP BY ALL
ORDER BY ALL;
