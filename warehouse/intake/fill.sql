-- Which rows count? The good ones of the chosen parts, unless their sheet or file is a copy.
INSERT INTO {target} BY NAME
SELECT {stored_columns}
FROM staged_{table}
SEMI JOIN chosen_parts USING (part)
ANTI JOIN copied_lists USING (part, source)
ANTI JOIN unreferenced_rows USING (position)
WHERE NOT (is_bad OR is_dropped);
