-- The shares of causes and occasions up to the end of $year (AiF study 2005, §4.2). As in the study,
-- damages with and without a disturbance count together, whether or not they have a population.
WITH
counted AS MATERIALIZED (
    FROM item_damages WHERE year <= $year AND (location, subtype) <> ('cable', 'xlpe')
),
items AS (
    SELECT subsystem, location, subtype, count(*) AS total, count(DISTINCT company) AS operators
    FROM counted
    GROUP BY ALL
),
cells AS (
    SELECT subsystem, location, subtype, cause, occasion, count(*) AS n FROM counted GROUP BY ALL
)
SELECT
    subsystem, location, subtype, cause, occasion, n,
    n / total AS share,
    sum(n) OVER (PARTITION BY subsystem, location, subtype, cause) / total AS cause_share,
    sum(n) OVER (PARTITION BY subsystem, location, subtype, occasion) / total AS occasion_share,
    operators
FROM cells
JOIN items USING (subsystem, location, subtype)
ORDER BY ALL;
