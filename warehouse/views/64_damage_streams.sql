-- Did a damage disturb the network, and how? AiF study 2005, §4.4.1 and A.3.
CREATE VIEW damage_streams AS
WITH
located AS NOT MATERIALIZED (
    SELECT *, CASE WHEN subsystem = 'overhead_line' THEN 'all' ELSE location END AS item_location
    FROM damages
),

-- The equipment list fills a blank subtype or build year, if the named asset is the damaged item
-- itself. If a joint names its cable section, only the cable's type is taken from the list.
placed AS (
    SELECT
        d.* REPLACE (
            coalesce(d.subtype, damage_subtype(a.location, a.subtype)) AS subtype,
            coalesce(d.build_year, a.built) AS build_year
        ),
        named.gone_because,
        CASE WHEN named.gone_because IS NULL
            THEN inventory_subtype(named.subsystem, named.location, named.subtype)
        END AS section_type
    FROM located d
    LEFT JOIN fault_assets named USING (operator, year, asset_id)
    LEFT JOIN fault_assets a
        ON a.operator = d.operator AND a.year = d.year AND a.asset_id = d.asset_id
        AND a.gone_because IS NULL AND a.subsystem = d.subsystem
        AND d.item_location =
            CASE WHEN a.subsystem = 'cable' AND a.location = 'all' THEN 'cable' ELSE a.location END
),

-- Does the operator record all damages? Its stock of that year decides: the stock of the location,
-- or else of the subsystem, or else any. Joints without a stock of their own count against cables.
recording AS (
    SELECT
        d.operator, d.year, d.subsystem, d.item_location,
        coalesce(
            bool_or(records = 'all') FILTER (p.subsystem = d.subsystem AND p.location = item_location),
            bool_or(records = 'all') FILTER (p.subsystem = d.subsystem),
            bool_or(records = 'all'),
            false
        ) AS records_all,
        coalesce(
            bool_and(is_from_list) FILTER (p.subsystem = d.subsystem AND p.location = item_location),
            bool_and(is_from_list)
                FILTER (item_location IN ('joint', 'termination') AND p.location = 'cable'),
            false
        ) AS rests_on_list
    FROM (SELECT DISTINCT operator, year, subsystem, item_location FROM located) d
    LEFT JOIN recording_periods p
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
    -- The protocol of a joint or termination names no type of cable, but it may show the
    -- insulation.
    CASE
        WHEN location NOT IN ('joint', 'termination') THEN NULL
        WHEN cable_system IN ('paper', 'plastic') THEN cable_system
        WHEN function_type = 'transition_joint' THEN NULL
        WHEN section_type = 'paper' THEN 'paper'
        WHEN section_type IN ('pe', 'pvc', 'xlpe') THEN 'plastic'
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
    asset_id, rests_on_list AND gone_because IS NOT NULL AS is_gone, source, source_row
FROM judged
LEFT JOIN successions USING (operator);
