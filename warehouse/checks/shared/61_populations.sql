-- Needs rows in: populations

-- How large is each population, compared with its damages, its earlier version and the inventory?
CREATE OR REPLACE TEMP TABLE population_sizes AS
WITH
versions AS (
    SELECT true AS is_current, * FROM main.populations
    UNION ALL SELECT false, * FROM replaced.populations
),
sizes AS (
    SELECT
        operator, subsystem AS item, sum(amount) FILTER (is_current) AS amount,
        nullif(sum(amount) FILTER (NOT is_current), 0) AS earlier_amount,
        max(source) FILTER (is_current) AS source
    FROM (
        FROM versions
        WHERE subsystem <> 'cable' OR location IN ('cable', 'all')
        QUALIFY subtype = 'all'
            OR NOT bool_or(subtype = 'all') OVER (
                PARTITION BY is_current, operator, subsystem, location
            )
    )
    GROUP BY operator, subsystem
),
damaged AS (
    SELECT operator, item, sum(n)::BIGINT AS n, sum(by_others) AS by_others, max(other_n) AS other_n
    FROM expected_parts
    WHERE "table" = 'damages'
    GROUP BY ALL
),
lengths AS (
    SELECT operator, item, median(km) AS inventory_km
    FROM (
        SELECT operator, year, item, sum(amount) AS km
        FROM network_stocks
        WHERE item IN ('cable', 'overhead_line')
        GROUP BY ALL
    )
    GROUP BY ALL
),
compared AS (
    SELECT
        *,
        by_others / (n + 0.5) AS by_damages,
        -- A population may be a small sample of the inventory, but never much more than all of it.
        CASE
            WHEN amount >= 90 * inventory_km AND amount >= 1000 THEN inventory_km
            -- The version that fits the damages better is the right one.
            WHEN factor_between(amount, earlier_amount) >= 90
                AND greatest(amount, earlier_amount) >= 100
                AND coalesce(
                    factor_between(by_damages, 1)
                        > factor_between(by_damages * earlier_amount / amount, 1),
                    true
                )
                THEN earlier_amount
        END AS right_amount
    FROM sizes
    LEFT JOIN damaged USING (operator, item)
    LEFT JOIN lengths USING (operator, item)
    WHERE amount > 0
)
SELECT
    *, coalesce(amount / right_amount, by_damages) AS factor,
    right_amount IS NOT NULL OR (
        item IN ('cable', 'overhead_line') AND other_n >= 5 AND n >= 3
            AND by_others >= 100 * (n + 2)
        AND coalesce(amount > 3 * inventory_km, true)
    ) AS is_off_scale
FROM compared;

CREATE OR REPLACE TEMP VIEW undated_damages AS FROM damages WHERE build_year IS NULL;
