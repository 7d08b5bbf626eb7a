-- How much equipment of each build year was observed in each calendar year?
--
-- A calendar year takes its stock from the first list that is not older than that year. An asset
-- counts half in the year in which it is built or removed.
INSERT INTO equipment_stock BY NAME
WITH
cohorts AS MATERIALIZED (
    SELECT
        operator, year AS list_year, subsystem, location,
        damage_subtype(location, subtype) AS subtype, records, observed_from, built,
        CASE WHEN removed <= year THEN removed END AS removed,
        sum(coalesce(amount, 1)::DECIMAL(38, 15)) AS amount
    FROM equipment
    WHERE observed_from IS NOT NULL AND coalesce(built <= year, true) AND coalesce(amount > 0, true)
    GROUP BY ALL
),
-- In a list that has no other cables, a cable row without a location is a cable section.
with_sections AS (SELECT DISTINCT operator, list_year FROM cohorts WHERE location = 'cable'),
by_year AS (
    SELECT
        c.* REPLACE (
            if(subsystem = 'cable' AND location = 'all' AND s.operator IS NULL, 'cable', location)
                AS location
        ),
        unnest(range(greatest(observed_from, first_year), coalesce(removed, list_year) + 1)) AS year
    FROM cohorts c
    JOIN equipment_lists USING (operator, list_year)
    LEFT JOIN with_sections s USING (operator, list_year)
)
SELECT
    operator, year, list_year, subsystem, location, subtype, records, built AS build_year,
    sum(amount)::DOUBLE AS stock_years,
    CASE
        WHEN year < built THEN 0
        WHEN year = built THEN sum(amount)::DOUBLE / 2
        ELSE (sum(amount) + sum(if(year = removed, 0, amount)))::DOUBLE / 2
    END AS unit_years
FROM by_year
GROUP BY operator, year, list_year, subsystem, location, subtype, records, built;
