-- Which outage times are the mixtures of UNE and EAS fitted to? Each line represents n outage
-- times.
SELECT row_no, sum(sum_h)::DOUBLE / sum(n) AS hours, sum(n)::BIGINT AS n
FROM kind_times
JOIN row_kinds USING (kind_no)
JOIN parameter_rows USING (row_no)
WHERE failure_model IN ('UNE', 'EAS')
GROUP BY row_no, step_no
ORDER BY ALL;
