-- How many outage times has each row from disturbances that interrupted supply, and what do they
-- add up to (Vennegeerts et al. 2013, Bild 6)?
--
-- Such a disturbance is named by an unplanned interruption of its operator and year. Not every
-- operator gives that link, so a voltage and neutral treatment needs `min_operators` that do.
WITH
linked AS MATERIALIZED (
    SELECT kind_no, voltage_kv, neutral, company, count(*) AS n, exact_sum(outage_h) AS sum_h
    FROM window_events
    SEMI JOIN (FROM interruptions WHERE NOT planned) USING (operator, year, disturbance_id)
    WHERE left_out_reason IS NULL AND outage_h IS NOT NULL
    GROUP BY ALL
),
shown AS (
    SELECT voltage_kv, neutral
    FROM linked
    GROUP BY ALL
    HAVING count(DISTINCT company) >= $min_operators
)
SELECT row_no, coalesce(sum(n), 0)::BIGINT AS n, exact_sum(sum_h) AS sum_h
FROM parameter_rows
JOIN shown USING (voltage_kv, neutral)
LEFT JOIN row_kinds USING (row_no)
LEFT JOIN (SELECT kind_no, n, sum_h FROM linked) USING (kind_no)
GROUP BY ALL;
