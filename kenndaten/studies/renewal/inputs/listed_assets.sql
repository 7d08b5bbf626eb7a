-- Which assets do the operator's lists hold, and in which years were their damages recorded?
--
-- A calendar year takes its stock from the first list that is not older than that year. The study's
-- first year does the same, unless all lists are older. That year and later years are not part of
-- the record.
WITH
lists AS (FROM equipment_lists WHERE operator = $operator),
current AS (
    SELECT coalesce(min(list_year) FILTER (list_year >= $first_year), max(list_year)) AS current_year
    FROM lists
),
with_sections AS (
    SELECT DISTINCT year AS list_year, true AS has_sections
    FROM equipment
    WHERE operator = $operator AND location = 'cable'
)
SELECT
    asset_id, l.list_year, l.list_year = current_year AS is_current, subsystem,
    -- In a list that has no other cables, a cable row without a location is a cable section.
    if(subsystem = 'cable' AND location = 'all' AND has_sections IS NULL, 'cable', location) AS location,
    replace(subtype, '_siliconised', '') AS subtype,
    coalesce(amount, 1) AS amount,
    built::DOUBLE AS built, removed::DOUBLE AS removed, customers::DOUBLE AS customers,
    observed_from::DOUBLE AS observed_from,
    l.first_year AS covered_from,
    least(l.list_year, $first_year - 1) AS covered_to
FROM equipment e
JOIN lists l ON l.list_year = e.year
CROSS JOIN current
LEFT JOIN with_sections s ON s.list_year = e.year
WHERE e.operator = $operator AND l.list_year <= current_year
ORDER BY l.list_year, asset_id;
