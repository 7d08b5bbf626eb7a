-- How many damages up to the end of $year count in no rate, lack a build year or have an estimated
-- one?
SELECT
    d.year, d.subsystem, d.location, d.left_out_reason,
    -- Operators need not give their stock by subtype, so `no_population` is no reason for a
    -- subtype.
    coalesce(d.left_out_reason, nullif(typed.left_out_reason, 'no_population')) AS reason_of_any_item,
    count(*) AS n,
    count(*) FILTER (d.counts_for = 'level') AS n_undated,
    count(*) FILTER (d.build_year_estimated) AS n_estimated,
    min(printf('''%s'' (%s, %d)', d.damage_id, d.operator, d.year)) AS example
FROM damage_events d
LEFT JOIN (FROM item_damages WHERE subtype <> 'all') typed USING (operator, year, damage_id)
WHERE d.year <= $year
GROUP BY ALL
ORDER BY ALL;
