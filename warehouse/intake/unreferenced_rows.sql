-- Which good rows find no row in the table that they refer to?
SELECT position
FROM staged_{table} r
ANTI JOIN main.{referred} o ON {matches}
WHERE NOT (r.is_bad OR r.is_dropped) AND {needs_one}
ORDER BY position;
