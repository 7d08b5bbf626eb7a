-- How many events has each operator in each row, by year and cause?
SELECT row_no, operator_no, year, list_position($causes, cause) - 1 AS cause_no, sum(n)::BIGINT AS n
FROM row_counts
JOIN window_operators USING (operator)
GROUP BY row_no, operator_no, year, cause
ORDER BY ALL;
