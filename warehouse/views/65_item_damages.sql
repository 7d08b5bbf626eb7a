-- Under which items does a damage count, and against which stock? It is listed under `all` and
-- again under its subtype. An XLPE cable without a build year has no generation, so it stays `xlpe`.
CREATE VIEW item_damages AS
WITH
typed AS (
    SELECT *, unnest(['all', item_subtype(location, subtype, build_year)]) AS item_subtype
    FROM damage_streams
),

cohorts AS MATERIALIZED (
    SELECT operator, subsystem, location, subtype, year, records, build_year
    FROM exposure_by_age
    SEMI JOIN damages USING (operator, subsystem)
),

periods AS MATERIALIZED (
    SELECT
        operator, subsystem, location, subtype, year, records,
        bool_or(build_year IS NULL) AS has_undated_stock, min(build_year) AS first_built
    FROM cohorts
    GROUP BY ALL
),

matched AS (
    SELECT
        d.operator, d.company, d.year, d.damage_id, d.subsystem,
        d.item_location AS location, d.item_subtype AS subtype,
        d.build_year, d.main_stream, d.stream, d.is_gone,
        d.cause, d.occasion, d.outage_h, d.measure_cost_eur, d.follow_up_cost_eur,
        (d.operator, d.subsystem, d.item_location, d.item_subtype)
            IN (SELECT (operator, subsystem, location, subtype) FROM periods) AS has_population,
        p.year IS NOT NULL AS is_in_period,
        is_in_period AND NOT d.is_gone
            AND (p.records = 'all' OR d.main_stream = 'with_disturbance') AS is_recorded,
        is_recorded AND c.build_year IS NOT NULL AS is_of_cohort,
        -- A damage of any build year can belong to stock without build years.
        is_recorded AND p.has_undated_stock AS is_of_undated_stock,
        is_recorded AND d.build_year IS NULL AND p.first_built <= d.year AS is_undated
    FROM typed d
    LEFT JOIN periods p
        ON p.operator = d.operator AND p.subsystem = d.subsystem AND p.location = d.item_location
        AND p.subtype = d.item_subtype AND p.year = d.year
    LEFT JOIN cohorts c
        ON c.operator = d.operator AND c.subsystem = d.subsystem AND c.location = d.item_location
        AND c.subtype = d.item_subtype AND c.year = d.year AND c.records = p.records
        AND c.build_year = d.build_year
    WHERE d.item_subtype IS NOT NULL
)

SELECT
    operator, company, year, damage_id, subsystem, location, subtype, build_year,
    main_stream, stream, cause, occasion, outage_h, measure_cost_eur, follow_up_cost_eur,
    CASE
        WHEN bool_or(is_of_cohort) THEN 'curve'
        WHEN bool_or(is_of_undated_stock) THEN 'mean_rate'
        WHEN bool_or(is_undated) THEN 'level'
    END AS counts_for,
    CASE
        WHEN bool_or(is_of_cohort OR is_of_undated_stock OR is_undated) THEN NULL
        WHEN bool_or(is_gone) THEN 'equipment_gone'
        WHEN bool_or(is_recorded) THEN 'outside_cohorts'
        WHEN bool_or(is_in_period) THEN 'partly_recorded'
        WHEN bool_or(has_population) THEN 'outside_period'
        ELSE 'no_population'
    END AS left_out_reason
FROM matched
GROUP BY ALL;
