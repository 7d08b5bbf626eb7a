-- Which further earth faults (MEM) have no exposure, because no earth fault stressed their class?
--
-- That depends on the years that are pooled, so this is a macro: the rows of `fault_locations`,
-- judged by a window. For a row outside the window, its own year counts as well.
CREATE MACRO faults_judged_by(first_year, last_year) AS TABLE
WITH stressed AS (
    SELECT
        voltage_kv,
        neutral,
        component,
        CASE WHEN component = 'switchgear' THEN subtype END AS switchgear,
        bool_or(year BETWEEN first_year AND last_year) AS in_window,
        list(DISTINCT year) AS years
    FROM earth_fault_exposure
    GROUP BY ALL
)
SELECT f.* REPLACE (
    CASE
        WHEN f.left_out_reason IS NOT NULL OR f.failure_model <> 'MEM' THEN f.left_out_reason
        WHEN s.in_window OR list_contains(s.years, f.year) THEN NULL
        ELSE 'mem_without_earth_faults'
    END AS left_out_reason
)
FROM fault_locations f
LEFT JOIN stressed s
    ON s.voltage_kv = f.voltage_kv AND s.neutral = f.neutral AND s.component = f.component
    AND s.switchgear IS NOT DISTINCT FROM CASE WHEN f.component = 'switchgear' THEN f.subtype END;
