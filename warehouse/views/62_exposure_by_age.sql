-- How much of each item's stock was observed at each age? An amount is spread evenly over its
-- build years.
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
)

SELECT
    operator, company, year, subsystem, location, subtype, records, build_year,
    year - build_year AS age,
    -- An asset lives half of the year in which it is built, and none before.
    of_build_year * CASE WHEN year < build_year THEN 0 WHEN year = build_year THEN 0.5 ELSE 1 END
        AS unit_years,
    of_build_year AS stock_years
FROM by_year;
