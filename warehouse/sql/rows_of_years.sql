-- No ORDER BY: rows are stored in the order of their key, which a plain scan keeps.
SELECT COLUMNS(lambda name: list_contains($columns, name))
FROM query_table($table)
WHERE year BETWEEN $first_year AND $last_year;
