-- Which rows of `disturbances` count in the release of a window, and why do the others not?
--
-- Protection can fail only where it was called on, so its faults need a trip in their class. All
-- stored rows are given. For a row outside the window, its own year counts as well.
CREATE MACRO events_judged_by(first_year, last_year) AS TABLE
WITH tested AS (
    SELECT
        voltage_kv,
        neutral,
        bool_or(year BETWEEN first_year AND last_year) AS in_window,
        list(DISTINCT year) AS years
    FROM trips_judged_by(first_year, last_year)
    GROUP BY ALL
)
SELECT
    f.* EXCLUDE (source, source_row) REPLACE (
        CASE
            WHEN f.left_out_reason IS NOT NULL OR f.failure_model NOT IN ('SVS', 'LVS', 'SUE')
                THEN f.left_out_reason
            WHEN t.in_window OR list_contains(t.years, f.year) THEN NULL
            ELSE 'protection_without_trips'
        END AS left_out_reason
    ),
    s.file,
    s.sheet,
    f.source_row AS "row"
FROM faults_judged_by(first_year, last_year) f
LEFT JOIN tested t ON t.voltage_kv = f.voltage_kv AND t.neutral = f.neutral
LEFT JOIN sources s ON s.source = f.source;
