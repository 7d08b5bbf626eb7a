-- Which exposure can a rate or a probability refer to, for each operator, year and class?
--
-- `unit_years` is M·T_B.
-- `stressed_units` is the equipment of a network times its earth faults. An earth fault on any
-- component stresses all equipment, but only in its own galvanic network.
-- `trips` are the disturbances in which the protection had to operate. Each counts once per voltage
-- and neutral treatment.
--
-- The subtype `all` has a line for each `own_subtype` that it is made of.
CREATE TEMP TABLE window_exposure AS
WITH
earth_faults AS (
    SELECT operator, year, network, sum(g.n) / n.galvanic_networks AS per_galvanic_network
    FROM window_groups g
    JOIN networks n USING (operator, year, network)
    WHERE is_stressing(g.failure_model, g.left_out_reason)
    GROUP BY operator, year, network, n.galvanic_networks
),
by_network AS (
    SELECT
        e.*,
        e.amount * f.per_galvanic_network AS stressed_units,
        unnest(listed_under(e.component, e.subtype)) AS listed_subtype
    FROM exposure e
    LEFT JOIN earth_faults f USING (operator, year, network)
    WHERE year BETWEEN $first_year AND $last_year
),
by_operator AS (
    SELECT operator, company, year, voltage_kv, neutral, level, component, listed_subtype AS subtype,
        by_network.subtype AS own_subtype,
        exact_sum(unit_years) AS unit_years, exact_sum(stressed_units) AS stressed_units
    FROM by_network
    GROUP BY ALL
),
-- A disturbance with several fault locations is one trip. Only the few with a `location_no` above 1
-- can have been counted twice, so only they are searched.
repeated_trips AS (
    SELECT operator, year, voltage_kv, neutral, count(*) - count(DISTINCT disturbance_id) AS repeats
    FROM window_events
    SEMI JOIN (FROM disturbances WHERE location_no > 1) USING (operator, year, disturbance_id)
    WHERE tripped
    GROUP BY ALL
)
FROM by_operator UNPIVOT (exposure FOR measure IN (unit_years, stressed_units))
WHERE exposure > 0
UNION ALL BY NAME
SELECT operator, company, year, voltage_kv, neutral, level, 'protection' AS component,
    'all' AS subtype, 'trips' AS measure, sum(n) - coalesce(any_value(repeats), 0) AS exposure
FROM window_groups
LEFT JOIN repeated_trips USING (operator, year, voltage_kv, neutral)
WHERE tripped
GROUP BY ALL;
