-- How many single outages did each level and component have in each year, and on how much exposure?
--
-- The cause `all` is listed if there was any event in the window. A single cause is listed if it
-- had at least `fewest_events`. For switchgear, all subtypes are summed.
WITH
exposed AS (
    SELECT level, component, year, exact_sum(exposure) AS exposure,
        count(DISTINCT company) AS operators
    FROM window_exposure
    WHERE measure = 'unit_years' AND (subtype = 'all' OR component = 'switchgear')
    GROUP BY ALL
),
counted AS (
    SELECT level, component, coalesce(cause, 'all') AS cause, year, sum(n)::BIGINT AS n
    FROM window_groups
    WHERE left_out_reason IS NULL AND failure_model IN ('EAS', 'UHA', 'VHA', 'E1P')
    GROUP BY level, component, year, ROLLUP (cause)
),
shown AS (
    SELECT level, component, cause
    FROM counted
    GROUP BY ALL
    HAVING cause = 'all' OR sum(n) >= $fewest_events
)
SELECT level, component, cause, year, coalesce(n, 0) AS n, exposure, operators
FROM exposed
JOIN shown USING (level, component)
LEFT JOIN counted USING (level, component, cause, year);
