-- How many damages does each operator have up to the end of $year, and with which costs? They are
-- grouped by everything that decides in which counts of a release a damage appears. Damages without
-- a subtype have the subtype `all`.
--
-- `details` is a checksum. It is stored, so it uses MD5: DuckDB's own hash may change.
WITH
judged AS (
    SELECT
        d.* EXCLUDE (subtype, stream),
        d.main_stream AS stream,
        coalesce(typed.subtype, 'all') AS own_subtype,
        d.counts_for IS NOT NULL AS counts_in_all,
        coalesce(d.counts_for <> 'level', false) AS is_dated_in_all,
        typed.counts_for IS NOT NULL AS counts_in_subtype,
        coalesce(typed.counts_for <> 'level', false) AS is_dated_in_subtype,
        coalesce(e.counts_for = 'additions', false) AS is_addition,
        d.main_stream = 'with_disturbance' OR s.records_all AS is_in_shares,
        -- The release has XLPE cables only by generation.
        d.location = 'cable' AND own_subtype = 'xlpe' AS lacks_generation,
        md5_number_lower(concat_ws('|', d.stream, d.cause, d.occasion, d.build_year, d.outage_h,
            s.location)) % 1000003 AS checksum
    FROM item_damages d
    JOIN damage_streams s USING (operator, year, damage_id)
    JOIN damage_events e USING (operator, year, damage_id)
    LEFT JOIN (FROM item_damages WHERE subtype <> 'all') typed USING (operator, year, damage_id)
    WHERE d.subtype = 'all' AND d.year <= $year
),
-- An XLPE cable without a build year is split between its operator's generations.
generations AS (
    SELECT DISTINCT operator, year, subtype
    FROM exposure_by_age
    WHERE location = 'cable' AND subtype IN ('xlpe_old', 'xlpe_new') AND unit_years > 0
)
SELECT
    subsystem, location,
    coalesce(g.subtype, if(lacks_generation, 'all', own_subtype)) AS subtype,
    stream, j.year, counts_in_all, is_dated_in_all,
    if(lacks_generation, g.subtype IS NOT NULL, counts_in_subtype) AS counts_in_subtype,
    is_dated_in_subtype AND NOT lacks_generation AS is_dated_in_subtype,
    g.subtype IS NULL AS names_subtype,
    is_addition, is_in_shares, company,
    count(*) AS damages,
    sum(checksum)::DOUBLE AS details,
    count(measure_cost_eur) AS measure_costs,
    count(follow_up_cost_eur) AS follow_up_costs,
    coalesce(exact_sum(measure_cost_eur), 0) AS measure_eur,
    coalesce(exact_sum(follow_up_cost_eur), 0) AS follow_up_eur
FROM judged j
LEFT JOIN generations g
    ON g.operator = j.operator AND g.year = j.year AND j.lacks_generation
    AND NOT j.counts_in_subtype
GROUP BY ALL
ORDER BY ALL;
