-- Which disturbances does the scatter model count (FGH 2011, section 2.4)?
--
-- Each counts once, and its lowest `location_no` decides its network, component, cause and type.
CREATE VIEW scatter_disturbances AS
WITH
-- Few rows have a number above 1, so only these are searched for an earlier location.
first_locations AS (
    FROM linked_disturbances WHERE location_no = 1
    UNION ALL
    SELECT d.*
    FROM (FROM linked_disturbances WHERE location_no > 1) d
    ANTI JOIN disturbances earlier
        ON earlier.operator = d.operator AND earlier.year = d.year
        AND earlier.disturbance_id = d.disturbance_id AND earlier.location_no < d.location_no
),
listed AS (
    SELECT operator, year, network, list(component) AS components
    FROM scatter_exposure
    GROUP BY ALL
),
placed AS (
    SELECT
        d.operator,
        n.company,
        d.year,
        d.network,
        n.voltage_kv,
        n.neutral,
        d.disturbance_id,
        d.cause,
        CASE WHEN d.component = 'protection' THEN 'switchgear' ELSE d.component END AS component,
        -- An asset that is no longer listed has no exposure, so its faults count in no rate.
        coalesce(CASE WHEN NOT d.is_gone THEN e.components END, []) AS components
    FROM first_locations d
    JOIN network_years n ON n.operator = d.operator AND n.year = d.year AND n.network = d.network
    LEFT JOIN listed e ON e.operator = d.operator AND e.year = d.year AND e.network = d.network
    WHERE n.observed AND n.level = 'mv'
        AND d.cause NOT IN ('feedback', 'force_majeure')
        AND d.failure_type <> 'self_extinguishing'
        AND d.component <> 'multi_circuit_line'
)
SELECT
    * EXCLUDE (components),
    list_contains(components, component) AS has_component,
    -- The length that the cause's rate refers to (FGH 2011, Table 2.2).
    CASE
        WHEN cause IN ('thunderstorm', 'storm', 'other_weather', 'other_third_party')
            THEN list_contains(components, 'overhead_line')
        WHEN cause = 'excavation' THEN list_contains(components, 'cable')
        ELSE list_contains(components, 'overhead_line') OR list_contains(components, 'cable')
    END AS has_reference_length
FROM placed;
