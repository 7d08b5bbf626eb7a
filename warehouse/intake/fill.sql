-- Which rows count? The good ones of the chosen portions, unless their sheet or file is a copy.
INSERT INTO {target} BY NAME
SELECT {stored_columns}
FROM staged_{table}
SEMI JOIN chosen_portions USING (portion)
ANTI JOIN copied_lists USING (portion, source)
ANTI JOIN unreferenced_rows USING (position)
WHERE NOT (is_bad OR is_dropped);
