-- Which groups of `fault_groups` count in the release of a window?
--
-- The exposure of a probability consists of other events: MEM needs an earth fault that stressed
-- its class, and SVS, LVS and SUE need a trip. Whether such an event exists depends on the years
-- that are pooled, so this is a macro. It returns all stored years. A group outside the window is
-- judged by the window together with its own year.
CREATE MACRO fault_groups_judged_by(first_year, last_year) AS TABLE
WITH
faults AS MATERIALIZED (FROM fault_groups),
-- An earth fault on any component stresses all the equipment of its network.
stressed AS MATERIALIZED (
    SELECT e.voltage_kv, e.neutral, e.component,
        CASE WHEN e.component = 'switchgear' THEN e.subtype END AS switchgear,
        bool_or(e.year BETWEEN first_year AND last_year) AS in_window,
        list(DISTINCT e.year) AS years
    FROM observed_inventory e
    SEMI JOIN (FROM faults WHERE is_stressing(failure_model, left_out_reason)) f
        ON f.operator = e.operator AND f.year = e.year AND f.network = e.network
    GROUP BY ALL
),
with_stress AS NOT MATERIALIZED (
    SELECT f.*,
        f.left_out_reason IS NULL AND f.failure_model = 'MEM'
            AND (s.in_window OR list_contains(s.years, f.year)) IS NOT true AS is_unstressed
    FROM faults f
    LEFT JOIN stressed s
        ON s.voltage_kv = f.voltage_kv AND s.neutral = f.neutral AND s.component = f.component
        AND s.switchgear IS NOT DISTINCT FROM CASE WHEN f.component = 'switchgear' THEN f.subtype END
),
tested AS (
    SELECT voltage_kv, neutral,
        bool_or(year BETWEEN first_year AND last_year) AS in_window,
        list(DISTINCT year) AS years
    FROM with_stress
    WHERE tripped AND NOT is_unstressed
    GROUP BY ALL
)
SELECT f.* EXCLUDE (is_unstressed) REPLACE (
    CASE
        WHEN f.left_out_reason IS NOT NULL THEN f.left_out_reason
        WHEN f.is_unstressed THEN 'mem_without_earth_faults'
        WHEN f.failure_model IN ('SVS', 'LVS', 'SUE')
            AND (t.in_window OR list_contains(t.years, f.year)) IS NOT true
            THEN 'protection_without_trips'
    END AS left_out_reason,
    f.tripped AND NOT f.is_unstressed AS tripped
)
FROM with_stress f
LEFT JOIN tested t ON t.voltage_kv = f.voltage_kv AND t.neutral = f.neutral;
