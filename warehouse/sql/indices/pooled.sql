-- Which sums stand behind the indices of all operators together?
--
-- An operator without a stage in a row is in its total all the same.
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
