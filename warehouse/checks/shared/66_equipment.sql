-- Needs rows in: equipment

-- How much does each equipment list hold of each kind?
--
-- `amount` is in service at the end of the list's year. `carried` is the part of the list that was
-- already in service at the end of the previous list's year, so it should equal that list's `amount`.
-- `young` assets are at most 20 years old at that time.
CREATE OR REPLACE TEMP TABLE equipment_sizes AS
WITH assets AS NOT MATERIALIZED (
    SELECT
        e.*, coalesce(amount, 1) AS size, first_year - 1 AS previous_year,
        coalesce(built, 0) <= year AND coalesce(removed, 9999) > year AS is_in_service,
        coalesce(built, 0) <= previous_year AND coalesce(removed, 9999) > previous_year AS is_carried
    FROM equipment e
    JOIN equipment_lists l ON l.operator = e.operator AND l.list_year = e.year
)
SELECT
    operator, year, previous_year, subsystem,
    if(subsystem = 'cable' AND location = 'all', 'cable', location) AS location,
    count(*) FILTER (is_in_service) AS n_assets,
    count(*) FILTER (is_carried) AS n_carried,
    coalesce(sum(size) FILTER (is_in_service), 0) AS amount,
    coalesce(sum(size) FILTER (is_carried), 0) AS carried,
    coalesce(sum(size) FILTER (is_in_service AND built >= year - 20), 0) AS young,
    coalesce(sum(size) FILTER (is_carried AND built >= previous_year - 20), 0) AS young_carried
FROM assets
GROUP BY 1, 2, 3, 4, 5;

-- In which years are an operator's events divided by stock that comes from a list?
CREATE OR REPLACE TEMP TABLE years_on_lists AS
SELECT DISTINCT 'damages' AS "table", operator, year, subsystem AS item, list_year FROM listed_stock
UNION
SELECT 'disturbances', i.operator, year, component, list_year
FROM full_inventory i
JOIN equipment_lists l ON l.operator = i.operator AND year BETWEEN first_year AND list_year
WHERE is_from_list;

-- How many events has each list's stock, and how many would it have at the other operators' rates?
CREATE OR REPLACE TEMP TABLE equipment_events AS
SELECT
    "table", operator, list_year AS year, item, sum(n)::BIGINT AS n, sum(by_others) AS by_others,
    max(other_n) AS other_n, list(DISTINCT year ORDER BY year) AS event_years
FROM expected_parts
JOIN years_on_lists USING ("table", operator, year, item)
GROUP BY "table", operator, list_year, item;

-- Whether a row of `equipment` is part of a row of `equipment_sizes`, of any year.
CREATE OR REPLACE TEMP MACRO is_of_kind(asset, kind) AS
    asset.operator = kind.operator AND asset.subsystem = kind.subsystem
    AND if(asset.subsystem = 'cable' AND asset.location = 'all', 'cable', asset.location) = kind.location;
