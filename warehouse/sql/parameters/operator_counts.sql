-- How many events has each operator in each rate, by subtype and year?
SELECT row_no, operator_no, coalesce(list_position($subtypes, subtype), 0) - 1 AS subtype_no, year,
    sum(n)::BIGINT AS n
FROM row_counts
JOIN window_operators USING (operator)
SEMI JOIN (FROM parameter_rows WHERE measure = 'unit_years') USING (row_no)
GROUP BY ALL;
