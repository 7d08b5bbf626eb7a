-- How much exposure does each operator give to each row of `parameters` in each year?
-- A row for the subtype `all` has a line for each subtype.
CREATE TEMP VIEW row_exposure AS
SELECT r.row_no, e.operator, e.company, e.year, e.own_subtype, e.exposure
FROM window_exposure e
JOIN parameter_rows r
    ON r.voltage_kv = e.voltage_kv AND r.neutral = e.neutral AND r.measure = e.measure
    AND r.exposed_component = e.component AND r.exposed_subtype = e.subtype;
