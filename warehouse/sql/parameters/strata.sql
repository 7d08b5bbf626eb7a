-- How many single outages did each stratum have by cause and year, and on how much exposure?
--
-- A trend is fitted within strata of operator, network and subtype, so that a change of the mix
-- does not look like a trend. Events without a subtype refer to the exposure without a subtype. If
-- there is no such exposure, they named a subtype that the network does not list. Then they refer
-- to the component's whole exposure, which is a separate stratum.
--
-- A stratum is listed with all its years, for each cause of which it had events.
WITH
in_window AS (FROM exposure WHERE year BETWEEN $first_year AND $last_year),
exposed AS MATERIALIZED (
    SELECT
        dense_rank() OVER (ORDER BY operator, network, level, component, subtype, is_whole)
            AS stratum_no,
        *
    FROM (
        SELECT operator, company, network, level, component, subtype, false AS is_whole, year,
            unit_years
        FROM in_window
        UNION ALL
        SELECT operator, company, network, level, component, NULL, true, year, exact_sum(unit_years)
        FROM in_window
        GROUP BY operator, company, network, level, component, year
        HAVING count(subtype) = count(*)
    )
),
counted AS MATERIALIZED (
    SELECT e.stratum_no, g.cause, g.year, sum(g.n)::BIGINT AS n
    FROM window_groups g
    JOIN exposed e
        ON e.operator = g.operator AND e.network = g.network AND e.year = g.year
        AND e.component = g.component AND e.subtype IS NOT DISTINCT FROM g.subtype
    WHERE g.left_out_reason IS NULL AND g.failure_model IN ('EAS', 'UHA', 'VHA', 'E1P')
    GROUP BY ALL
)
SELECT level, component, coalesce(list_position($subtypes, subtype), 0) - 1 AS subtype_no,
    list_position($causes, cause) - 1 AS cause_no, stratum_no, company, year, coalesce(n, 0) AS n,
    unit_years AS exposure
FROM exposed
JOIN (SELECT DISTINCT stratum_no, cause FROM counted) USING (stratum_no)
LEFT JOIN counted USING (stratum_no, cause, year);
