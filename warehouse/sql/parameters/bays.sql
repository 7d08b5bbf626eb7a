-- How many events did the whole bays have, with their breakers and disconnectors (Vennegeerts et
-- al. 2013, Bild 2 and 3)? They refer to the exposure of the subtype `bay`.
--
-- A device's event counts wherever its network lists that bay, even if it does not list the device.
WITH
gear AS MATERIALIZED (
    SELECT operator, company, year, network, voltage_kv, neutral, list(subtype) AS listed
    FROM exposure
    WHERE component = 'switchgear' AND year BETWEEN $first_year AND $last_year
    GROUP BY ALL
),
counted AS (
    SELECT e.voltage_kv, e.neutral, whole, unnest(counted_under(failure_model)) AS failure_model,
        outage_h
    FROM window_events e
    JOIN bay_parts() ON part = reported_subtype
    JOIN gear USING (operator, year, network)
    WHERE reported_component = 'switchgear' AND list_contains(listed, bay) AND coalesce(
        left_out_reason IN ('switchgear_without_inventory', 'mem_without_earth_faults'), true
    )
),
sums AS (
    SELECT voltage_kv, neutral, whole, failure_model, count(*) AS n, count(outage_h) AS timed,
        exact_sum(outage_h) AS sum_h, exact_sum(outage_h * outage_h) AS sum_h2
    FROM counted
    GROUP BY ALL
),
-- A reader can subtract a device's row from the whole bay's. The difference belongs to the networks
-- that list only the bay or only the device, so each such group needs enough companies.
groups AS (
    SELECT voltage_kv, neutral, whole, bay, part, list_contains(listed, bay) AS has_bay,
        list_contains(listed, part) AS has_part, count(DISTINCT company) AS companies
    FROM gear, bay_parts()
    WHERE has_bay OR has_part
    GROUP BY ALL
),
smallest AS (
    SELECT voltage_kv, neutral, whole, bay, min(companies) AS companies FROM groups GROUP BY ALL
),
exposed AS (SELECT row_no, exact_sum(exposure) AS exposure FROM row_exposure GROUP BY ALL)
SELECT voltage_kv, neutral, failure_model, component, whole AS subtype, unit, coalesce(n, 0) AS n,
    exposure, coalesce(timed, 0) AS timed, sum_h, sum_h2, least(operators, companies) AS operators
FROM (SELECT *, subtype AS bay FROM parameter_rows)
JOIN smallest USING (voltage_kv, neutral, bay)
JOIN exposed USING (row_no)
LEFT JOIN sums USING (voltage_kv, neutral, whole, failure_model);
