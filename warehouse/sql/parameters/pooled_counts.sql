-- How many events has each row, by cause and year?
SELECT row_no, list_position($causes, cause) - 1 AS cause_no, year, sum(n)::BIGINT AS n
FROM row_counts
GROUP BY row_no, cause, year;
