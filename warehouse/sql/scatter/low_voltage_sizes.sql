-- How large were the interruptions in low voltage?
--
-- They are too many to list, so they are binned, with eight bins per factor of ten in customers and
-- in minutes. The means of a bin preserve the sums of customers and of customer-minutes.
SELECT
    cause,
    sum(customers) / count(*) AS customers,
    exact_sum(customer_minutes) / sum(customers) AS minutes,
    count(*) AS n
FROM low_voltage_interruptions i
WHERE year BETWEEN $first_year AND $last_year
GROUP BY cause, round(8 * log10(i.customers)),
    round(8 * log10(greatest(customer_minutes / i.customers, 1)))
ORDER BY ALL
