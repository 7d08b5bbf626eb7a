-- What does the equipment list of a fault's year say about the asset that the fault names?
INSERT INTO fault_assets BY NAME
WITH named AS MATERIALIZED (
    SELECT f.operator, f.year, f.asset_id, l.list_year
    FROM (
        SELECT operator, year, asset_id FROM disturbances WHERE asset_id IS NOT NULL
        UNION
        SELECT operator, year, asset_id FROM damages WHERE asset_id IS NOT NULL
    ) f
    JOIN equipment_lists l ON l.operator = f.operator AND f.year BETWEEN l.first_year AND l.list_year
)
SELECT
    n.*, e.subsystem, e.location, nullif(e.subtype, 'all') AS subtype, e.built,
    CASE
        WHEN e.asset_id IS NULL THEN 'not_listed'
        WHEN n.year < e.built THEN 'built_later'
        WHEN n.year > e.removed THEN 'removed_earlier'
    END AS gone_because
FROM named n
LEFT JOIN equipment e
    ON e.operator = n.operator AND e.year = n.list_year AND e.asset_id = n.asset_id
-- A list that repeats an asset number is an error. Until the list is held, the fault must not count
-- twice.
QUALIFY row_number() OVER (
    PARTITION BY n.operator, n.year, n.asset_id ORDER BY e.source, e.source_row
) = 1;
