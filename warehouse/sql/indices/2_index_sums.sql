-- Which sums are each operator's indices computed from, for each definition and level?
CREATE TEMP TABLE index_sums AS
SELECT operator, year, definition, basis, coalesce(level, 'all') AS level, sum(n)::BIGINT AS n,
    coalesce(exact_sum(interrupted), 0) AS interrupted,
    coalesce(exact_sum(interrupted_min), 0) AS interrupted_min
FROM stage_sums
JOIN (VALUES
    ('unplanned', []), ('enwg', ['force_majeure']), ('disqual', ['force_majeure', 'feedback'])
) AS definitions (definition, leaves_out) ON NOT list_contains(leaves_out, cause)
WHERE left_out_reason IS NULL
GROUP BY operator, year, definition, basis, ROLLUP (level);
