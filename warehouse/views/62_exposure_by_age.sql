-- How much of each item's stock was observed in each calendar year, by build year?
--
-- The amount in a row of `populations` is spread evenly over its build years. The equipment lists
-- are already summed by year.
CREATE VIEW exposure_by_age AS
WITH by_build_year AS (
    SELECT
        *,
        amount / coalesce(built_to - built_from + 1, 1) AS of_build_year,
        unnest(coalesce(range(built_from, built_to + 1), [NULL])) AS build_year
    FROM item_stock
),

by_year AS (
    SELECT *, unnest(range(observed_from, observed_to + 1)) AS year
    FROM by_build_year
),

-- A listed asset counts for `all` and, if its subtype is known, for that subtype too.
listed AS (
    SELECT
        * EXCLUDE (subtype),
        unnest(['all', nullif(item_subtype(location, subtype, build_year), 'all')]) AS subtype
    FROM listed_stock
    ANTI JOIN unrecorded_locations USING (operator, subsystem, location)
    WHERE location <> 'all' OR subsystem = 'overhead_line'
)

SELECT
    operator, company, year, subsystem, location, subtype, records, build_year,
    year - build_year AS age,
    -- An asset counts half in the year in which it is built, and not at all before.
    of_build_year * CASE WHEN year < build_year THEN 0 WHEN year = build_year THEN 0.5 ELSE 1 END
        AS unit_years,
    of_build_year AS stock_years
FROM by_year

UNION ALL

SELECT
    operator, coalesce(counts_as, operator) AS company, year, subsystem, location, subtype, records,
    build_year, year - build_year, unit_years, stock_years
FROM listed
LEFT JOIN successions USING (operator)
WHERE subtype IS NOT NULL;
