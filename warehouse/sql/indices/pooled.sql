-- Which sums are the indices of all operators together computed from?
--
-- An operator counts in a row's total of customers or MVA even if it has no stage in that row.
WITH
sums AS (
    SELECT year, definition, basis, level, sum(n)::BIGINT AS n,
        exact_sum(interrupted) AS interrupted, exact_sum(interrupted_min) AS interrupted_min
    FROM index_sums
    GROUP BY ALL
),
totals AS (
    SELECT year, basis, exact_sum(served) AS served, count(DISTINCT company) AS operators
    FROM served
    GROUP BY ALL
)
FROM sums JOIN totals USING (year, basis);
