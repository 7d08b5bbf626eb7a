-- How much exposure does each operator give to each rate, by subtype and year?
SELECT row_no, operator_no, coalesce(list_position($subtypes, own_subtype), 0) - 1 AS subtype_no,
    year, exposure
FROM row_exposure
JOIN window_operators USING (operator)
SEMI JOIN (FROM parameter_rows WHERE measure = 'unit_years') USING (row_no);
