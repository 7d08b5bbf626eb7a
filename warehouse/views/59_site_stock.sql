-- How many whole sites or kilometres of line were observed? These are the rows without a location.
CREATE VIEW site_stock AS
-- An operator's own totals count if it gives any, and otherwise its subtypes.
SELECT operator, subsystem, records, amount, observed_from, observed_to
FROM populations
WHERE location = 'all'
QUALIFY subtype = 'all' OR NOT bool_or(subtype = 'all') OVER (PARTITION BY operator, subsystem)
UNION ALL
SELECT operator, subsystem, records, exact_sum(stock_years), year, year AS observed_to
FROM listed_stock
WHERE location = 'all'
GROUP BY ALL;
