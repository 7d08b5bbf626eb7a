-- A hash of each chosen portion's rows, which does not depend on their order. Stored decisions
-- depend on it, so it uses MD5: DuckDB's own hash may change between versions.
SELECT portion, {digest}
FROM staged_{table}
SEMI JOIN chosen_portions USING (portion)
WHERE NOT is_dropped
GROUP BY portion;
