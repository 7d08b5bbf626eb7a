-- How many unit-years of whole sites or lines does each operator have that records a location? The
-- weights of `damage_shares` are ratios of these sums.
WITH sites AS (
    SELECT operator, coalesce(counts_as, operator) AS company, subsystem, records,
        amount * (least(observed_to, $year) - observed_from + 1) AS stock_years
    FROM site_stock
    LEFT JOIN successions USING (operator)
    WHERE observed_from <= $year
)
SELECT subsystem, stream, location, company, exact_sum(stock_years) AS holding
FROM sites
JOIN (SELECT DISTINCT subsystem, main_stream AS stream, location FROM damage_streams) USING (subsystem)
ANTI JOIN unrecorded_locations USING (operator, subsystem, location)
WHERE stream = 'with_disturbance' OR records = 'all'
GROUP BY ALL
ORDER BY ALL;
