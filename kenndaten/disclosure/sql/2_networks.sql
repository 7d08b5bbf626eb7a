-- The networks, without the customers or MVA of a year whose indices are withheld.
--
-- If all rows of an operator are left out, this counts neither as a missing delivery nor as a year
-- without faults.
CREATE TABLE deliveries AS
SELECT operator, year, d.operator IS NOT NULL AS has_disturbances,
    i.operator IS NOT NULL AS has_interruptions
FROM (SELECT DISTINCT operator, year FROM stored.disturbances) d
FULL JOIN (SELECT DISTINCT operator, year FROM stored.interruptions) i USING (operator, year);

CREATE VIEW networks AS
SELECT n.* REPLACE (
    n.no_disturbances OR d.has_disturbances IS true AS no_disturbances,
    coalesce(n.no_interruptions, n.no_disturbances) AND d.has_interruptions IS NOT true
        AS no_interruptions,
    CASE WHEN by_customers.year IS NULL THEN n.customers END AS customers,
    CASE WHEN by_mva.year IS NULL THEN n.installed_mva END AS installed_mva
)
FROM stored.networks n
LEFT JOIN deliveries d ON d.operator = n.operator AND d.year = n.year
LEFT JOIN (FROM left_out_supply WHERE basis = 'customers') by_customers ON by_customers.year = n.year
LEFT JOIN (FROM left_out_supply WHERE basis = 'mva') by_mva ON by_mva.year = n.year;
