-- Under which items does a damage count, and against which stock? It stands under `all`, and again
-- under its subtype. An XLPE cable without a build year has no generation, and stands under `xlpe`.
CREATE VIEW item_damages AS
WITH typed AS (
    SELECT
        *,
        unnest([
            'all',
            CASE
                WHEN location = 'cable' AND subtype = 'xlpe' AND build_year <= 1983 THEN 'xlpe_old'
                WHEN location = 'cable' AND subtype = 'xlpe' AND build_year > 1983 THEN 'xlpe_new'
                ELSE subtype
            END
        ]) AS item_subtype
    FROM damage_streams
),

matched AS (
    SELECT
        d.operator, d.company, d.year, d.damage_id, d.subsystem,
        d.item_location AS location, d.item_subtype AS subtype,
        d.build_year, d.main_stream, d.stream,
        d.cause, d.occasion, d.outage_h, d.measure_cost_eur, d.follow_up_cost_eur,
        s.observed_from IS NOT NULL AS has_population,
        d.year BETWEEN s.observed_from AND s.observed_to AS is_in_period,
        is_in_period AND (s.records = 'all' OR d.main_stream = 'with_disturbance') AS is_recorded,
        is_recorded AND d.build_year BETWEEN s.built_from AND s.built_to AS is_of_cohort,
        -- A damage of any build year can belong to stock without build years.
        is_recorded AND s.built_from IS NULL AS is_of_undated_stock,
        is_recorded AND d.build_year IS NULL AND s.built_from <= d.year AS is_undated
    FROM typed d
    LEFT JOIN item_stock s
        ON s.operator = d.operator
        AND s.subsystem = d.subsystem
        AND s.location = d.item_location
        AND s.subtype = d.item_subtype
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
        WHEN bool_or(is_recorded) THEN 'outside_cohorts'
        WHEN bool_or(is_in_period) THEN 'partly_recorded'
        WHEN bool_or(has_population) THEN 'outside_period'
        ELSE 'no_population'
    END AS left_out_reason
FROM matched
GROUP BY ALL;
