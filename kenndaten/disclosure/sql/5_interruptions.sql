-- The interruptions without the customers or MVA of a year whose indices are withheld.
CREATE VIEW interruptions AS
FROM (
    SELECT i.* REPLACE (
        CASE WHEN by_customers.year IS NULL THEN i.customers END AS customers,
        CASE WHEN by_customers.year IS NULL THEN i.customer_minutes END AS customer_minutes,
        CASE WHEN by_mva.year IS NULL THEN i.mva END AS mva,
        CASE WHEN by_mva.year IS NULL THEN i.mva_minutes END AS mva_minutes
    )
    FROM stored.interruptions i
    LEFT JOIN (FROM left_out_supply WHERE basis = 'customers') by_customers
        ON by_customers.year = i.year
    LEFT JOIN (FROM left_out_supply WHERE basis = 'mva') by_mva ON by_mva.year = i.year
)
WHERE coalesce(customers, customer_minutes, mva, mva_minutes) IS NOT NULL;
