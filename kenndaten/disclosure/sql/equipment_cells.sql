-- Which exposure and which faults does each operator have, by year, class and subtype? The query
-- runs on the whole warehouse, so that a subtype has the same name whether or not a release hides
-- it.
--
-- `details` is a checksum. It is stored, so it uses MD5: DuckDB's own hash may change.
WITH parts AS (
    SELECT year, voltage_kv, neutral, component, subtype, company, unit_years AS holding
    FROM exposure
    WHERE year BETWEEN $first_year AND $last_year
    UNION ALL BY NAME
    SELECT year, voltage_kv, neutral, component, company
    FROM window_exposure
    WHERE measure = 'trips'
    UNION ALL BY NAME
    SELECT year, voltage_kv, neutral, component, subtype, company, count(*) AS events,
        sum(md5_number_lower(concat_ws('|', failure_model, cause, outage_h)) % 1000003) AS details
    FROM window_events
    WHERE left_out_reason IS NULL
    GROUP BY ALL
)
SELECT year, voltage_kv, neutral, component, coalesce(subtype, 'all') AS subtype, company,
    exact_sum(coalesce(holding, 0)) AS holding, coalesce(sum(events), 0)::DOUBLE AS events,
    coalesce(sum(details), 0)::DOUBLE AS details
FROM parts
GROUP BY ALL
ORDER BY ALL;
