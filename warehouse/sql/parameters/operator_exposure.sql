-- How much exposure does each operator give to each row in each year?
SELECT row_no, operator_no, year, exposure
FROM row_exposure
JOIN window_operators USING (operator)
ORDER BY row_no, operator_no, year;
