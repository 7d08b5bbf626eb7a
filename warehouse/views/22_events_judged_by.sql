-- Which rows of `disturbances` count in the release of a window, and why do the others not?
CREATE MACRO events_judged_by(first_year, last_year) AS TABLE
SELECT
    g.* EXCLUDE (n),
    d.outage_h,
    d.disturbance_id,
    d.location_no,
    d.start,
    d.asset_id,
    s.file,
    s.sheet,
    d.source_row AS "row"
FROM linked_disturbances d
JOIN fault_groups_judged_by(first_year, last_year) g
    ON g.operator = d.operator AND g.year = d.year AND g.network = d.network
    AND g.cause = d.cause AND g.failure_type = d.failure_type
    AND g.reported_component = d.component AND g.reported_subtype IS NOT DISTINCT FROM d.subtype
    AND g.effect IS NOT DISTINCT FROM d.effect AND g.fault_type IS NOT DISTINCT FROM d.fault_type
    AND g.is_gone = d.is_gone
LEFT JOIN sources s ON s.source = d.source;
