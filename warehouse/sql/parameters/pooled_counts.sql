-- How many events does each row have, by cause and year?
SELECT row_no, list_position($causes, cause) - 1 AS cause_no, year, sum(n)::BIGINT AS n
FROM row_counts
GROUP BY row_no, cause, year;
