-- Which networks were observed in which year?
--
-- A network was observed if its operator sent any disturbance for that year, or says that it had
-- none. Any other year is a missing delivery. It must not count as a year without faults.
CREATE VIEW network_years AS
SELECT
    n.operator,
    coalesce(s.counts_as, n.operator) AS company,
    n.year,
    n.network,
    n.voltage_kv,
    n.neutral,
    CASE
        WHEN n.voltage_kv < 60 THEN 'mv'
        WHEN n.voltage_kv <= 150 THEN 'hv'
        WHEN n.voltage_kv > 150 THEN 'ehv'
    END AS level,
    n.galvanic_networks,
    n.voltage_kv IS NOT NULL AND n.neutral IS NOT NULL
        AND (n.no_disturbances OR sent.operator IS NOT NULL) AS observed,
    CASE WHEN observed THEN n.months_observed / 12 ELSE 0 END AS observed_years
FROM networks n
LEFT JOIN (SELECT DISTINCT operator, year FROM disturbances) sent
    ON sent.operator = n.operator AND sent.year = n.year
LEFT JOIN successions s ON s.operator = n.operator;
