-- Each location's share of its subsystem's damages up to the end of $year (AiF study 2005, eq. 1 to 3).
WITH
counted AS (
    SELECT operator, company, subsystem, main_stream AS stream, location, count(*) AS n
    FROM damage_streams
    WHERE year <= $year AND (main_stream = 'with_disturbance' OR records_all)
    GROUP BY ALL
),
sites AS (
    SELECT *, amount * (least(observed_to, $year) - observed_from + 1) AS stock_years
    FROM site_stock
    WHERE observed_from <= $year
),
reporting AS (
    SELECT operator, coalesce(counts_as, operator) AS company, subsystem, stream, stock_years
    FROM sites
    LEFT JOIN successions USING (operator)
    JOIN (VALUES ('with_disturbance'), ('without_disturbance')) streams (stream)
        ON stream = 'with_disturbance' OR records = 'all'
    UNION ALL
    SELECT DISTINCT operator, company, subsystem, stream, 0 FROM counted
),
weighted AS (
    SELECT
        c.subsystem, c.stream, c.location, c.n,
        coalesce(
            exact_sum(stock_years) / nullif(exact_sum(if(u.operator IS NULL, stock_years, 0)), 0), 1
        ) AS weight,
        count(DISTINCT company) FILTER (u.operator IS NULL) AS operators
    FROM (SELECT subsystem, stream, location, sum(n)::BIGINT AS n FROM counted GROUP BY ALL) c
    JOIN reporting r ON r.subsystem = c.subsystem AND r.stream = c.stream
    LEFT JOIN unrecorded_locations u
        ON u.operator = r.operator AND u.subsystem = c.subsystem AND u.location = c.location
    GROUP BY ALL
)
SELECT subsystem, stream, location, n, weight, weight * n / total AS share, operators
FROM weighted
JOIN (SELECT subsystem, stream, exact_sum(weight * n) AS total FROM weighted GROUP BY ALL)
    USING (subsystem, stream)
ORDER BY ALL;
