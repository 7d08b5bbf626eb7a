-- Which operators list networks for a year, and lack a table that should go with them?
-- `intake_counts` has the other missing deliveries.
WITH classed AS (FROM network_years WHERE voltage_kv IS NOT NULL AND neutral IS NOT NULL)
SELECT "table", operator, year
FROM (
    SELECT operator, year, 'disturbances' AS "table" FROM classed WHERE NOT observed
    UNION
    SELECT operator, year, 'inventory' FROM classed ANTI JOIN full_inventory USING (operator, year)
    UNION
    -- Interruptions are expected only for years in which at least one operator sends them.
    SELECT operator, year, 'interruptions'
    FROM networks
    ANTI JOIN (SELECT DISTINCT operator, year FROM interruptions) USING (operator, year)
    WHERE (customers > 0 OR installed_mva > 0) AND NOT coalesce(no_interruptions, no_disturbances)
        AND year IN (SELECT DISTINCT year FROM interruptions)
);
