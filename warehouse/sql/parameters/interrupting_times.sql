-- How many outage times does each row have from disturbances that interrupted supply, and what is
-- their sum (Vennegeerts et al. 2013, Bild 6)?
--
-- A disturbance interrupted supply if an unplanned interruption of the same operator and year names
-- it. Not every operator gives that link. `companies` counts those that do, by voltage and neutral
-- treatment.
WITH
linking AS (
    SELECT operator_no, year, disturbance_id
    FROM interruptions
    JOIN window_operators USING (operator)
    WHERE NOT planned
),
linked AS MATERIALIZED (
    SELECT kind_no, operator_no, count(*) AS n, sum(exact_h) AS sum_h
    FROM counted_events
    SEMI JOIN linking USING (operator_no, year, disturbance_id)
    WHERE outage_h IS NOT NULL
    GROUP BY ALL
),
classes AS (
    SELECT voltage_kv, neutral, count(DISTINCT company) AS companies
    FROM linked
    JOIN window_operators USING (operator_no)
    JOIN (SELECT DISTINCT kind_no, voltage_kv, neutral FROM window_groups) USING (kind_no)
    GROUP BY ALL
)
SELECT row_no, companies, coalesce(sum(n), 0)::BIGINT AS n, sum(sum_h)::DOUBLE AS sum_h
FROM parameter_rows
JOIN classes USING (voltage_kv, neutral)
LEFT JOIN row_kinds USING (row_no)
LEFT JOIN (SELECT kind_no, n, sum_h FROM linked) USING (kind_no)
GROUP BY ALL;
