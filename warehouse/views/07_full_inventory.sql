-- How much equipment did each network have in each year?
--
-- An operator's `inventory` has priority. Its equipment list adds the kinds of equipment that the
-- inventory of that year does not mention. The disclosure rules define their own view of this name.
CREATE VIEW IF NOT EXISTS full_inventory AS
SELECT operator, year, network, component, subtype, amount, false AS is_from_list, source, source_row
FROM inventory
UNION ALL
SELECT operator, year, network, component, subtype, amount, true, source, source_row
FROM equipment_inventory e
ANTI JOIN inventory i
    ON i.operator = e.operator AND i.year = e.year
    AND equipment_kind(i.component, i.subtype) = equipment_kind(e.component, e.subtype);
