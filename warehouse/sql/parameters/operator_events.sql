-- How many events has each operator in each row, by subtype and year, and which outage times? How
-- late in the year did the events begin, and how late did those without a time?
--
-- An event's lateness is 1 on 31 December, and falls to 1/e over `lateness_days` before that.
WITH by_kind AS (
    SELECT kind_no, operator, subtype, year, count(*) AS n, count(outage_h) AS timed,
        exact_sum(outage_h) AS sum_h, exact_sum(outage_h * outage_h) AS sum_h2,
        sum(lateness) AS late, sum(lateness * lateness) AS late2,
        sum(lateness) FILTER (outage_h IS NULL) AS late_untimed
    FROM (
        -- Whole thousandths add up exactly, and faster than decimals do.
        SELECT *, (1000 * exp(least(dayofyear(start) - 365, 0) / $lateness_days))::INTEGER AS lateness
        FROM window_events
        WHERE left_out_reason IS NULL
    )
    GROUP BY ALL
)
SELECT row_no, operator_no, coalesce(list_position($subtypes, subtype), 0) - 1 AS subtype_no, year,
    sum(n)::BIGINT AS n, sum(timed)::BIGINT AS timed,
    coalesce(exact_sum(sum_h), 0) AS sum_h, coalesce(exact_sum(sum_h2), 0) AS sum_h2,
    coalesce(sum(late), 0)::DOUBLE AS late, coalesce(sum(late2), 0)::DOUBLE AS late2,
    coalesce(sum(late_untimed), 0)::DOUBLE AS late_untimed
FROM by_kind
JOIN row_kinds USING (kind_no)
JOIN window_operators USING (operator)
GROUP BY ALL
-- NumPy adds these up, and so needs them in the same order in every run.
ORDER BY row_no, operator_no, subtype_no, year;
