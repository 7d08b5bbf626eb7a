-- Which outage times were given for each kind of event?
--
-- Times whose logarithms lie within one step of `log_step` are merged, so that a kind has at most a
-- few thousand lines, however many events it has. No line crosses a border in `borders_h`.
CREATE TEMP TABLE kind_times AS
SELECT
    kind_no,
    CASE WHEN outage_h >= $shortest_h THEN floor(ln(outage_h / $shortest_h) / $log_step) END
        AS step_no,
    list_max(list_filter($borders_h, lambda border: border <= outage_h)) AS from_h,
    count(*) AS n,
    sum(exact_h) AS sum_h
FROM counted_events
WHERE outage_h IS NOT NULL
GROUP BY ALL;
