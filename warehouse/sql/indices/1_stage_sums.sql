-- What do the stages of each operator, year, level and cause add up to, by customers and by MVA?
CREATE TEMP TABLE stage_sums AS
WITH sums AS MATERIALIZED (
    SELECT operator, year, level, cause, left_out_by_customers, left_out_by_mva, count(*) AS n,
        sum(customers)::DOUBLE AS customers, exact_sum(customer_minutes) AS customer_minutes,
        exact_sum(mva) AS mva, exact_sum(mva_minutes) AS mva_minutes
    FROM interruption_stages
    WHERE year BETWEEN $first_year AND $last_year
    GROUP BY ALL
)
SELECT operator, year, level, cause, 'customers' AS basis, left_out_by_customers AS left_out_reason,
    n, customers AS interrupted, customer_minutes AS interrupted_min
FROM sums
UNION ALL
SELECT operator, year, level, cause, 'mva', left_out_by_mva, n, mva, mva_minutes
FROM sums;
