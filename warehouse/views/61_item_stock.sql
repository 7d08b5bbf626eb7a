-- Which stock counts under which item? A row of `populations` counts for its subtype and for `all`.
CREATE VIEW item_stock AS
WITH stock AS (
    SELECT
        operator, coalesce(counts_as, operator) AS company, subsystem, location,
        replace(subtype, '_siliconised', '') AS subtype,
        built_from,
        coalesce(built_to, built_from) AS built_to,
        amount, observed_from, observed_to, records
    FROM populations
    LEFT JOIN successions USING (operator)
    -- Stock whose damages go unrecorded would dilute the rate.
    ANTI JOIN unrecorded_locations USING (operator, subsystem, location)
    -- Overhead lines are one item. Any other row without a location counts whole sites.
    WHERE amount > 0 AND (location <> 'all' OR subsystem = 'overhead_line')
),

-- AiF study 2005, §4.3.2
generations (generation, first_built, last_built) AS (
    VALUES ('xlpe_old', 0, 1983), ('xlpe_new', 1984, 9999)
)

-- An operator's own totals count if it gives any, and otherwise the sum of its subtypes.
SELECT * REPLACE ('all' AS subtype)
FROM stock
QUALIFY stock.subtype = 'all'
    OR NOT bool_or(stock.subtype = 'all') OVER (PARTITION BY operator, subsystem, location)

UNION ALL

FROM stock
WHERE subtype <> 'all' AND NOT (location = 'cable' AND subtype = 'xlpe' AND built_from IS NOT NULL)

UNION ALL

SELECT stock.* REPLACE (
    generation AS subtype,
    greatest(built_from, first_built) AS built_from,
    least(built_to, last_built) AS built_to,
    amount * (least(built_to, last_built) - greatest(built_from, first_built) + 1)
        / (built_to - built_from + 1) AS amount
)
FROM stock
JOIN generations ON built_from <= last_built AND built_to >= first_built
WHERE location = 'cable' AND subtype = 'xlpe';
