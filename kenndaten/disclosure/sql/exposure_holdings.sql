-- How much does each operator hold of each exposure in the window? How much of that in the years in
-- which it says which disturbances interrupted supply?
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
