-- How much equipment was observed, and for how long? This is M·T_B of Vennegeerts et al. (2013).
--
-- There are no rows for totals, so any sum counts nothing twice. The subtypes of switchgear are
-- different things, so switchgear without a subtype belongs to no class.
CREATE VIEW observed_inventory AS
SELECT
    n.operator,
    n.company,
    n.year,
    n.network,
    n.voltage_kv,
    n.neutral,
    n.level,
    i.component,
    i.subtype,
    i.amount,
    i.amount * n.observed_years AS unit_years
FROM network_years n
JOIN full_inventory i ON i.operator = n.operator AND i.year = n.year AND i.network = n.network
WHERE n.observed AND i.amount > 0 AND (i.component <> 'switchgear' OR i.subtype IS NOT NULL);
