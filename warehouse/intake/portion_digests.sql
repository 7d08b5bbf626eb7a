-- A hash of each chosen portion's rows, the same in any order. Stored decisions rest on it, so it
-- uses MD5: DuckDB's own hash may change between versions.
SELECT portion, {digest}
FROM staged_{table}
SEMI JOIN chosen_portions USING (portion)
WHERE NOT is_dropped
GROUP BY portion;
