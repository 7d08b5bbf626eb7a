-- The damages of each item, stream and operator up to the end of $year, by build year and calendar
-- year. These years and the age are null where the damages do not count for the curve.
WITH
counted AS MATERIALIZED (FROM item_damages WHERE year <= $year),
stock AS MATERIALIZED (
    SELECT e.*, main_stream
    FROM exposure_by_age e
    JOIN (VALUES ('with_disturbance'), ('without_disturbance')) streams (main_stream)
        ON main_stream = 'with_disturbance' OR records = 'all'
    WHERE year <= $year
),

-- M_R of the cohorts …, 1996–2000, 2001–2005, … (AiF study 2005, eq. 4).
cohorts AS (
    SELECT
        subsystem, location, subtype, main_stream,
        (build_year - 1) // 5 AS cohort,
        exact_sum(stock_years) AS stock_years
    FROM stock
    GROUP BY ALL
),

-- An XLPE cable without a build year is split between the generations by their expected damages.
xlpe_years AS (
    SELECT
        operator, year, main_stream,
        exact_sum(if(subtype = 'xlpe_old', unit_years, 0)) AS old_years,
        exact_sum(if(subtype = 'xlpe_new', unit_years, 0)) AS new_years
    FROM stock
    WHERE location = 'cable' AND subtype IN ('xlpe_old', 'xlpe_new') AND unit_years > 0
    GROUP BY ALL
),
xlpe_damages AS (
    SELECT d.*, old_years / (old_years + new_years) AS old_share
    FROM counted d
    JOIN xlpe_years USING (operator, year, main_stream)
    WHERE location = 'cable' AND subtype IN ('xlpe', 'xlpe_old', 'xlpe_new')
),
-- The ratio of the generations' rates within operators, after Mantel and Haenszel (1959). One extra
-- damage, split by length, pulls the ratio towards 1 where few damages are dated.
xlpe_ratios AS (
    SELECT
        stream,
        (exact_sum(if(subtype = 'xlpe_old' AND counts_for = 'curve', 1 - old_share, 0)) + 0.25)
        / (exact_sum(if(subtype = 'xlpe_new' AND counts_for = 'curve', old_share, 0)) + 0.25)
            AS old_to_new
    FROM xlpe_damages
    GROUP BY ALL
),
undated_xlpe AS (
    SELECT *, old_share * old_to_new / (old_share * old_to_new + 1 - old_share) AS chance_of_old
    FROM xlpe_damages
    JOIN xlpe_ratios USING (stream)
    -- If the operator has XLPE stock without build years, the damage belongs to that stock.
    WHERE subtype = 'xlpe' AND counts_for IS NULL
),

shared_out AS (
    SELECT
        subsystem, location, subtype, main_stream, stream, operator, counts_for,
        CASE WHEN counts_for = 'curve' THEN build_year END AS build_year,
        CASE WHEN counts_for = 'curve' THEN year END AS year,
        CASE WHEN counts_for = 'curve' THEN (build_year - 1) // 5 END AS cohort,
        outage_h,
        1::DOUBLE AS share
    FROM counted
    WHERE counts_for IS NOT NULL

    UNION ALL BY NAME

    SELECT
        subsystem, location, main_stream, stream, operator, 'level' AS counts_for, outage_h,
        unnest(['xlpe_old', 'xlpe_new']) AS subtype,
        unnest([chance_of_old, 1 - chance_of_old]) AS share
    FROM undated_xlpe
)

SELECT
    subsystem, location, subtype, stream, operator,
    build_year::DOUBLE AS build_year, year::DOUBLE AS year, (year - build_year)::DOUBLE AS age, cohort,
    count(*) FILTER (counts_for <> 'level')::DOUBLE AS n,
    exact_sum(if(counts_for = 'level', share, 0)) AS n_undated,
    count(*) / any_value(cohorts.stock_years) AS rate_per_a, -- eq. 5
    exact_sum(if(outage_h IS NULL, 0, share)) AS outages,
    exact_sum(coalesce(outage_h, 0) * share) AS outage_h
FROM shared_out
LEFT JOIN cohorts USING (subsystem, location, subtype, main_stream, cohort)
WHERE share > 0
GROUP BY ALL
ORDER BY ALL;
