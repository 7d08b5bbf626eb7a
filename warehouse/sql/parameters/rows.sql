-- Which rows has the table `parameters`?
SELECT voltage_kv, neutral, level, failure_model, component, subtype, unit, operators
FROM parameter_rows
ORDER BY row_no;
