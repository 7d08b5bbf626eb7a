-- Which groups of fault locations lie in the window, and which of them count?
-- Groups of one class and failure model share a `kind_no`.
CREATE TEMP TABLE window_groups AS
SELECT
    dense_rank() OVER (ORDER BY voltage_kv, neutral, failure_model, component, subtype) AS kind_no,
    *
FROM fault_groups_judged_by($first_year, $last_year)
WHERE year BETWEEN $first_year AND $last_year;
