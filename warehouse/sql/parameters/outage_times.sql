-- How many outage times has each row, and what do they and their squares add up to?
SELECT row_no, sum(n)::BIGINT AS n, exact_sum(sum_h) AS sum_h, exact_sum(sum_h2) AS sum_h2
FROM kind_times
JOIN row_kinds USING (kind_no)
GROUP BY ALL;
