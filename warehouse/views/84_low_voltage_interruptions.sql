-- Which interruptions in low voltage does the scatter model count (FGH 2011, section 3.3.1)?
--
-- Stages with the same `disturbance_id` and cause form one interruption. A stage without an id is
-- one by itself.
CREATE VIEW low_voltage_interruptions AS
WITH stages AS (
    SELECT operator, s.company, year, i.disturbance_id, i.cause, i.customers,
        coalesce(i.customer_minutes, i.customers * i.minutes) AS customer_minutes
    FROM interruptions i
    JOIN low_voltage_supply s USING (operator, year)
    WHERE i.level = 'lv' AND NOT i.planned AND i.minutes > 3 AND i.customers > 0
        AND i.cause NOT IN ('feedback', 'force_majeure')
)
SELECT operator, company, year, cause, customers, customer_minutes
FROM stages
WHERE disturbance_id IS NULL
UNION ALL
SELECT operator, company, year, cause, sum(customers)::BIGINT, exact_sum(customer_minutes)
FROM stages
WHERE disturbance_id IS NOT NULL
GROUP BY operator, company, year, cause, disturbance_id;
