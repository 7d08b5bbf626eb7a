-- Which groups of fault locations lie in the window, and which of them count?
-- Groups of one class and failure model share a `kind_no`.
CREATE TEMP TABLE window_groups AS
WITH kinds AS (
    SELECT voltage_kv, neutral, failure_model, component, subtype,
        row_number() OVER (ORDER BY voltage_kv, neutral, failure_model, component, subtype)
            AS kind_no
    FROM fault_groups
    WHERE year BETWEEN $first_year AND $last_year
    GROUP BY voltage_kv, neutral, failure_model, component, subtype
)
SELECT kind_no, g.*
FROM fault_groups_judged_by($first_year, $last_year) g
JOIN kinds k
    ON k.voltage_kv IS NOT DISTINCT FROM g.voltage_kv AND k.neutral IS NOT DISTINCT FROM g.neutral
    AND k.failure_model IS NOT DISTINCT FROM g.failure_model
    AND k.component IS NOT DISTINCT FROM g.component AND k.subtype IS NOT DISTINCT FROM g.subtype
WHERE year BETWEEN $first_year AND $last_year;
