-- How much exposure counts for each class?
--
-- Equipment counts for its subtype by the share of the faults that name one. The rest counts as
-- being without a subtype, as those faults do. So a component's total stays as it was listed.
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
