-- How many rows of `disturbances` were left out, and why? How many were reclassified?
SELECT 'disturbances' AS "table", year,
    coalesce('left_out_' || left_out_reason, 'reclassified') AS measure, sum(n)::BIGINT AS count
FROM window_groups
WHERE left_out_reason IS NOT NULL OR failure_type = 'other'
GROUP BY ALL
ORDER BY ALL;
