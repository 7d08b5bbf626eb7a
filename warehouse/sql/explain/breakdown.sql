-- What do one row's events and exposure add up to: in all, for each operator, and for each year?
WITH lines AS (
    SELECT operator, year, n, NULL AS exposure FROM row_counts WHERE row_no = $row_no
    UNION ALL
    SELECT operator, year, 0, exposure FROM row_exposure WHERE row_no = $row_no
)
SELECT operator, year, sum(n)::BIGINT AS n, coalesce(exact_sum(exposure), 0) AS exposure
FROM lines
GROUP BY GROUPING SETS ((), (operator), (year))
ORDER BY year, n DESC, operator;
