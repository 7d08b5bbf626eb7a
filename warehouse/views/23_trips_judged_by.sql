-- Which fault locations called on protection? Their disturbances are the exposure of SVS, LVS and
-- SUE. A fault on switchgear that the inventory does not list has tripped all the same.
CREATE MACRO trips_judged_by(first_year, last_year) AS TABLE
SELECT operator, company, year, network, voltage_kv, neutral, level, disturbance_id, location_no
FROM faults_judged_by(first_year, last_year)
WHERE failure_model IN ('EAS', 'MEM', 'COM')
    AND (left_out_reason IS NULL OR left_out_reason = 'switchgear_without_inventory');
