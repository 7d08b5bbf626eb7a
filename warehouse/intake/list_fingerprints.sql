-- For a table without a key: a sum for each part of each block, which is equal for equal rows in
-- any order.
SELECT part, source, count(*) AS n, sum(hash({columns}, skipped_hash)::HUGEINT) AS fingerprint
FROM staged_{table}
SEMI JOIN chosen_parts USING (part)
ANTI JOIN unreferenced_rows USING (position)
WHERE NOT (is_bad OR is_dropped)
GROUP BY ALL
ORDER BY ALL;
