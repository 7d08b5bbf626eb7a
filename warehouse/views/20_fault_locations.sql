-- Under which failure model and class does each row of `disturbances` fall, and does anything in
-- its own network and year keep it from counting? `events` adds what depends on the window.
CREATE VIEW fault_locations AS
WITH
-- The first rule that fits decides what a row of type `other` counts as.
reclassified AS (
    SELECT d.effect, d.fault_type, n.neutral, arg_min(r.becomes, r.rule_no) AS becomes
    FROM (SELECT DISTINCT effect, fault_type FROM disturbances WHERE failure_type = 'other') d
    CROSS JOIN (SELECT neutral FROM networks UNION SELECT NULL) n
    JOIN reclassification r
        ON (r.effect IS NULL OR r.effect = d.effect)
        AND (r.fault_type IS NULL OR r.fault_type = d.fault_type)
        AND (r.neutral IS NULL OR r.neutral = n.neutral)
    GROUP BY ALL
),
-- The components and subtypes of which a network had any.
equipment AS (
    SELECT operator, year, network, list(DISTINCT component) AS components,
        list(DISTINCT component || '/' || subtype) AS subtypes
    FROM inventory
    WHERE amount > 0
    GROUP BY ALL
),
placed AS (
    SELECT
        d.operator,
        coalesce(n.company, d.operator) AS company,
        d.year,
        d.network,
        n.voltage_kv,
        n.neutral,
        n.level,
        CASE
            WHEN d.failure_type = 'other' THEN r.becomes
            WHEN d.failure_type NOT IN ('self_extinguishing', 'auto_reclosed') THEN d.failure_type
        END AS failure_model,
        d.component,
        d.subtype,
        d.cause,
        d.outage_h,
        d.disturbance_id,
        d.location_no,
        d.start,
        d.failure_type,
        d.source,
        d.source_row,
        coalesce(list_contains(e.components, d.component), false) AS has_component,
        coalesce(list_contains(e.subtypes, d.component || '/' || d.subtype), false) AS has_subtype,
        coalesce(list_contains(e.components, 'multi_circuit_line'), false) AS has_shared_towers,
        coalesce(list_contains(e.subtypes, 'switchgear/circuit_breaker'), false) AS has_breakers
    FROM disturbances d
    LEFT JOIN (FROM network_years WHERE observed) n
        ON n.operator = d.operator AND n.year = d.year AND n.network = d.network
    LEFT JOIN equipment e ON e.operator = d.operator AND e.year = d.year AND e.network = d.network
    LEFT JOIN reclassified r
        ON r.effect IS NOT DISTINCT FROM d.effect
        AND r.fault_type IS NOT DISTINCT FROM d.fault_type
        AND r.neutral IS NOT DISTINCT FROM n.neutral
)
SELECT
    operator,
    company,
    year,
    network,
    voltage_kv,
    neutral,
    level,
    failure_model,
    CASE WHEN failure_model IN ('SVS', 'LVS', 'SUE', 'SPS') THEN 'protection' ELSE p.component END
        AS component,
    -- Without exposure of its subtype, an event counts for the component as a whole.
    CASE WHEN failure_model IN ('SVS', 'LVS', 'SUE', 'SPS') THEN NULL WHEN has_subtype THEN p.subtype END
        AS subtype,
    cause,
    outage_h,
    -- The first reason that applies.
    CASE
        WHEN cause = 'feedback' THEN 'feedback'
        WHEN cause = 'force_majeure' AND (SELECT exclude_force_majeure FROM settings)
            THEN 'force_majeure'
        WHEN failure_type IN ('self_extinguishing', 'auto_reclosed') THEN failure_type
        WHEN failure_model IS NULL THEN 'unclassified'
        WHEN voltage_kv IS NULL THEN 'network_without_class'
        WHEN failure_model IN ('E1P', 'MEM') AND neutral = 'low_impedance'
            THEN 'earth_fault_in_low_impedance'
        WHEN failure_model IN ('EAS', 'UHA', 'VHA', 'E1P', 'MEM') THEN CASE
            WHEN p.component = 'protection' THEN 'outage_of_protection'
            WHEN p.component = 'switchgear' AND NOT has_subtype THEN 'switchgear_without_inventory'
            WHEN p.component = 'multi_circuit_line' OR NOT has_component THEN 'without_inventory'
        END
        WHEN failure_model = 'COM' AND p.component <> 'overhead_line' THEN 'com_not_on_overhead_line'
        WHEN failure_model = 'COM' AND NOT has_shared_towers THEN 'com_without_exposure'
        WHEN failure_model = 'SPS' AND NOT has_breakers THEN 'sps_without_exposure'
    END AS left_out_reason,
    disturbance_id,
    location_no,
    start,
    failure_type,
    p.component AS reported_component,
    p.subtype AS reported_subtype,
    source,
    source_row
FROM placed p;
