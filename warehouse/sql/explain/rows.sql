-- Which figures can be explained?
SELECT row_no, voltage_kv, neutral, failure_model, component, subtype, unit, measure
FROM parameter_rows
ORDER BY row_no;
