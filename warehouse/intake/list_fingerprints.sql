-- A fingerprint of each part's rows in each block, to find copies in a table without a key. It is
-- the same for the same rows in any order.
SELECT part, source, count(*) AS n, sum(hash({columns}, skipped_hash)::HUGEINT) AS fingerprint
FROM staged_{table}
SEMI JOIN chosen_parts USING (part)
ANTI JOIN unreferenced_rows USING (position)
WHERE NOT (is_bad OR is_dropped)
GROUP BY ALL
ORDER BY ALL;
