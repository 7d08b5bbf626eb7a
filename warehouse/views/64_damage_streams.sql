-- Did a damage disturb the network, and how? AiF study 2005, §4.4.1 and A.3.
CREATE VIEW damage_streams AS
WITH placed AS (
    SELECT *, CASE WHEN subsystem = 'overhead_line' THEN 'all' ELSE location END AS item_location
    FROM damages
),

-- Does the operator record all damages? Its populations of that year tell: those of the location,
-- or else of the subsystem, or else any.
recording AS (
    SELECT
        d.operator, d.year, d.subsystem, d.item_location,
        coalesce(
            bool_or(records = 'all') FILTER (p.subsystem = d.subsystem AND p.location = item_location),
            bool_or(records = 'all') FILTER (p.subsystem = d.subsystem),
            bool_or(records = 'all'),
            false
        ) AS records_all
    FROM (SELECT DISTINCT operator, year, subsystem, item_location FROM placed) d
    LEFT JOIN populations p
        ON p.operator = d.operator AND d.year BETWEEN p.observed_from AND p.observed_to
    GROUP BY ALL
),

judged AS (
    SELECT
        *,
        coalesce(
            with_disturbance,
            -- The asset is switched off anyway on these occasions.
            (effect = 'immediate' AND occasion NOT IN ('inspection', 'revision', 'diagnosis'))
            OR (effect <> 'none' AND coalesce(outage_h, 0) > 0)
            OR (effect = 'short_term' AND NOT records_all)
        ) AS disturbs
    FROM placed
    JOIN recording USING (operator, year, subsystem, item_location)
)

SELECT
    operator, coalesce(counts_as, operator) AS company, year, damage_id, subsystem, location, item_location,
    replace(subtype, '_siliconised', '') AS subtype,
    build_year,
    -- The protocol of a joint or termination names no type of cable, but may tell its insulation.
    CASE
        WHEN location NOT IN ('joint', 'termination') THEN NULL
        WHEN cable_system IN ('paper', 'plastic') THEN cable_system
        WHEN function_type = 'transition_joint' THEN NULL
        WHEN judged.subtype IN ('wet_paper', 'dry_paper') THEN 'paper'
        WHEN judged.subtype IN ('slip_on', 'cold_shrink', 'heat_shrink') THEN 'plastic'
    END AS insulation,
    records_all,
    CASE WHEN disturbs THEN 'with_disturbance' ELSE 'without_disturbance' END AS main_stream,
    CASE
        WHEN NOT disturbs THEN 'without_disturbance'
        WHEN location = 'cable' AND cause = 'third_party' THEN 'third_party'
        WHEN effect = 'immediate' AND occasion = 'electrical_fault' THEN 'EAS'
        WHEN effect = 'immediate' THEN 'UHA'
        ELSE 'VHA'
    END AS stream,
    build_year_estimated, cause, occasion, outage_h, measure_cost_eur, follow_up_cost_eur,
    source, source_row
FROM judged
LEFT JOIN successions USING (operator);
