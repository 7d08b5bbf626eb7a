-- Which rows does the table `parameters` have?
SELECT voltage_kv, neutral, level, failure_model, component, subtype, unit, operators
FROM parameter_rows
ORDER BY row_no;
