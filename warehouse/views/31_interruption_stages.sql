-- Which rows of `interruptions` count in the supply indices, and why do the others not?
--
-- There are two sets of indices, by customers and by MVA, and a stage may count in one alone.
CREATE VIEW interruption_stages AS
WITH
sent AS (
    SELECT operator, year, count(coalesce(customers, customer_minutes)) > 0 AS by_customers,
        count(coalesce(mva, mva_minutes)) > 0 AS by_mva
    FROM interruptions
    GROUP BY ALL
),
judged AS (
    SELECT
        i.*,
        CASE WHEN i.planned THEN 'planned' WHEN i.minutes <= 3 THEN 'short' END AS never_counts,
        CASE
            WHEN never_counts IS NOT NULL THEN never_counts
            WHEN NOT sent.by_customers THEN 'measure_not_used'
            WHEN coalesce(i.customers, i.customer_minutes) IS NULL THEN 'without_customers'
            WHEN supply.customers IS NULL THEN 'operator_without_customers'
        END AS left_out_by_customers,
        CASE
            WHEN never_counts IS NOT NULL THEN never_counts
            WHEN NOT sent.by_mva THEN 'measure_not_used'
            WHEN coalesce(i.mva, i.mva_minutes) IS NULL THEN 'without_mva'
            WHEN supply.installed_mva IS NULL THEN 'operator_without_installed_mva'
        END AS left_out_by_mva
    FROM interruptions i
    LEFT JOIN sent ON sent.operator = i.operator AND sent.year = i.year
    LEFT JOIN supply ON supply.operator = i.operator AND supply.year = i.year
)
SELECT
    i.operator,
    coalesce(c.counts_as, i.operator) AS company,
    i.year,
    i.network,
    i.level,
    i.cause,
    i.disturbance_id,
    i.start,
    i.minutes,
    i.customers,
    i.mva,
    -- A delivered product has priority over ours, because it can sum stages of different lengths.
    coalesce(i.customer_minutes, i.customers * i.minutes) AS customer_minutes,
    coalesce(i.mva_minutes, i.mva * i.minutes) AS mva_minutes,
    CASE
        WHEN left_out_by_customers IS NULL OR left_out_by_mva IS NULL THEN NULL
        WHEN left_out_by_customers IN ('measure_not_used', 'without_customers') THEN left_out_by_mva
        ELSE left_out_by_customers
    END AS left_out_reason,
    left_out_by_customers,
    left_out_by_mva,
    s.file,
    s.sheet,
    i.source_row AS "row"
FROM judged i
LEFT JOIN successions c ON c.operator = i.operator
LEFT JOIN sources s ON s.source = i.source;
