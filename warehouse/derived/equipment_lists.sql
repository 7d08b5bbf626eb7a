-- Which calendar years does each equipment list cover? It covers the years after the operator's
-- previous list.
INSERT INTO equipment_lists BY NAME
SELECT
    operator, year AS list_year,
    coalesce(lag(year) OVER (PARTITION BY operator ORDER BY year) + 1, 0) AS first_year
FROM (SELECT DISTINCT operator, year FROM equipment);
