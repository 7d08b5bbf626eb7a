-- How many events and which outage times does each operator have in each row, by subtype and year?
-- How late in the year did the events begin, and how late those without an outage time?
SELECT row_no, operator_no, subtype_no, year, count(*) AS n, count(outage_h) AS timed,
    coalesce(sum(exact_h), 0)::DOUBLE AS sum_h, coalesce(sum(exact_h2), 0)::DOUBLE AS sum_h2,
    coalesce(sum(lateness), 0)::BIGINT AS late, coalesce(sum(lateness * lateness), 0)::BIGINT AS late2,
    coalesce(sum(CASE WHEN outage_h IS NULL THEN lateness END), 0)::BIGINT AS late_untimed
FROM counted_events
JOIN row_kinds USING (kind_no)
GROUP BY ALL
-- NumPy adds these up, and so needs them in the same order in every run.
ORDER BY row_no, operator_no, subtype_no, year;
