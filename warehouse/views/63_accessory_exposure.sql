-- Which km of cable do the damages of joints and terminations refer to? They refer to the cables of
-- each year in which the operator records such damages, but gives no stock of joints or
-- terminations.
CREATE VIEW accessory_exposure AS
SELECT e.operator, e.company, e.year, accessory AS location, e.subtype, exact_sum(e.unit_years) AS km_years
FROM exposure_by_age e
CROSS JOIN unnest(['joint', 'termination']) AS accessories (accessory)
ANTI JOIN unrecorded_locations u
    ON u.operator = e.operator AND u.subsystem = 'cable' AND u.location = accessory
ANTI JOIN (FROM exposure_by_age WHERE location IN ('joint', 'termination')) s
    ON s.operator = e.operator AND s.location = accessory AND s.year = e.year
WHERE e.location = 'cable' AND e.unit_years > 0
GROUP BY ALL;
