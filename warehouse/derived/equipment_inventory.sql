-- Which inventory follows from the equipment lists, for each network and year in `networks`?
--
-- An asset counts half in the year in which it is built or removed.
INSERT INTO equipment_inventory BY NAME
WITH
-- It does not matter when an asset was built before the first year, so such assets form one group.
groups AS MATERIALIZED (
    SELECT
        operator, year AS list_year, network, subsystem, location, subtype,
        CASE WHEN built >= (SELECT min(year) FROM networks) THEN built END AS built,
        CASE WHEN removed <= year THEN removed END AS removed,
        sum(coalesce(amount, 1)::DECIMAL(38, 15)) AS amount,
        min(source) AS source, min((source::BIGINT << 32) + source_row) AS first_place
    FROM equipment
    WHERE network IS NOT NULL AND coalesce(amount > 0, true)
        AND coalesce(removed >= (SELECT min(year) FROM networks), true)
    GROUP BY ALL
),
-- A row for a whole cable route would count the kilometres of its sections again.
components AS (
    SELECT
        *, inventory_component(subsystem, location) AS component,
        inventory_subtype(subsystem, location, subtype) AS listed_subtype
    FROM groups
    WHERE component IS NOT NULL
    QUALIFY NOT (
        subsystem = 'cable' AND location = 'all'
        AND bool_or(location = 'cable') OVER (PARTITION BY operator, list_year)
    )
)
SELECT
    c.operator, n.year, c.list_year, c.network, component, listed_subtype AS subtype,
    (sum(amount) + sum(if(n.year = built OR n.year = removed, 0, amount)))::DOUBLE / 2 AS amount,
    min(c.source) AS source, min(first_place) % (1::BIGINT << 32) AS source_row
FROM networks n
JOIN equipment_lists l ON l.operator = n.operator AND n.year BETWEEN l.first_year AND l.list_year
JOIN components c ON c.operator = n.operator AND c.list_year = l.list_year AND c.network = n.network
WHERE n.year BETWEEN coalesce(built, 0) AND coalesce(removed, 9999)
GROUP BY c.operator, n.year, c.list_year, c.network, component, listed_subtype;
