-- On how much medium-voltage equipment is the scatter model based (FGH 2011, Table 3.1)?
--
-- Subtypes are summed, and switchgear is measured by its circuit breakers.
CREATE VIEW scatter_exposure AS
SELECT
    operator,
    company,
    year,
    network,
    voltage_kv,
    component,
    exact_sum(unit_years) AS unit_years,
    bool_or(unit_years < amount) AS part_year
FROM observed_inventory
WHERE level = 'mv'
    AND (component IN ('overhead_line', 'cable', 'transformer', 'station_bay')
        OR subtype = 'circuit_breaker')
GROUP BY ALL;
