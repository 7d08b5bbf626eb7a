-- What does the equipment list add to a disturbance that names its asset?
--
-- It fills a blank subtype. If the inventory comes from the list and the asset is not in it for
-- that year, the asset's exposure is missing, so the disturbance must be left out too. The
-- disclosure rules define their own view of this name.
CREATE VIEW IF NOT EXISTS linked_disturbances AS
WITH
assets AS (
    SELECT
        operator, year, asset_id, gone_because, inventory_component(subsystem, location) AS component,
        inventory_subtype(subsystem, location, subtype) AS subtype
    FROM fault_assets
),
from_lists AS (
    SELECT operator, year, list(DISTINCT equipment_kind(component, subtype)) AS kinds
    FROM full_inventory
    WHERE is_from_list
    GROUP BY ALL
)
SELECT
    d.operator, d.year, d.network, d.disturbance_id, d.location_no, d.start, d.cause,
    d.failure_type, d.component,
    CASE
        WHEN d.subtype IS NULL AND a.gone_because IS NULL AND a.component = d.component THEN a.subtype
        ELSE d.subtype
    END AS subtype,
    d.outage_h, d.effect, d.fault_type, d.asset_id,
    a.gone_because IS NOT NULL
        AND list_contains(a.kinds, equipment_kind(d.component, d.subtype)) IS true AS is_gone,
    d.source, d.source_row
FROM disturbances d
LEFT JOIN (FROM assets LEFT JOIN from_lists USING (operator, year)) a
    ON a.operator = d.operator AND a.year = d.year AND a.asset_id = d.asset_id;
