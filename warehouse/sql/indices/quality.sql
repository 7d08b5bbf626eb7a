-- How many rows of `interruptions` were left out, and why?
SELECT 'interruptions' AS "table", year, 'left_out_' || left_out_reason AS measure,
    sum(n)::BIGINT AS count
FROM stage_sums
-- An operator need not use both measures. Planned and short rows appear under both, and count once.
WHERE left_out_reason <> 'measure_not_used'
    AND NOT (left_out_reason IN ('planned', 'short') AND basis = 'mva')
GROUP BY ALL
ORDER BY ALL;
