-- A fingerprint of each portion's rows in each block, to find copies in a table without a key. It is
-- the same for the same rows in any order.
SELECT portion, source, count(*) AS n, sum(hash({columns}, skipped_hash)::HUGEINT) AS fingerprint
FROM staged_{table}
SEMI JOIN chosen_portions USING (portion)
ANTI JOIN unreferenced_rows USING (position)
WHERE NOT (is_bad OR is_dropped)
GROUP BY ALL
ORDER BY ALL;
