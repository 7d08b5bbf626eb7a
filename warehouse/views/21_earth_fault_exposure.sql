-- How much equipment stood under the raised voltage of an earth fault? This is the exposure of MEM.
--
-- An earth fault on any component stresses all equipment, but only in its own galvanic network.
CREATE VIEW earth_fault_exposure AS
WITH earth_faults AS (
    SELECT operator, year, network, count(*) AS n
    FROM fault_locations
    -- The test of `failure_type` only spares the other rows their joins.
    WHERE failure_type IN ('E1P', 'other') AND failure_model = 'E1P' AND left_out_reason IS NULL
    GROUP BY ALL
)
SELECT
    e.* EXCLUDE (amount, unit_years),
    e.amount * (f.n / n.galvanic_networks) AS stressed_units
FROM exposure e
JOIN earth_faults f ON f.operator = e.operator AND f.year = e.year AND f.network = e.network
JOIN networks n ON n.operator = e.operator AND n.year = e.year AND n.network = e.network;
