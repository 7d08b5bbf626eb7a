-- How much exposure counts for each class?
--
-- Equipment counts for its subtype in proportion to the share of faults that name a subtype. The
-- rest counts as equipment without a subtype, like the other faults. So a component's total stays
-- as it was listed.
CREATE VIEW exposure AS
WITH parts AS (
    SELECT i.* EXCLUDE (subtype), unnest([subtype, NULL]) AS subtype,
        unnest([coalesce(share, 1), 1 - share]) AS part
    FROM observed_inventory i
    LEFT JOIN subtype_shares USING (operator, year, network, component)
)
SELECT operator, company, year, network, voltage_kv, neutral, level, component, subtype,
    exact_sum(amount * part) AS amount, exact_sum(unit_years * part) AS unit_years
FROM parts
WHERE part > 0
GROUP BY ALL;
