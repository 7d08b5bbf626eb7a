-- To which of those groups does each row of `disturbances` belong? This is the join behind the view
-- `events`, without judging the groups once more.
CREATE TEMP VIEW window_events AS
SELECT g.* EXCLUDE (n), d.disturbance_id, d.location_no, d.start, d.outage_h, d.source, d.source_row
FROM linked_disturbances d
JOIN window_groups g
    ON g.operator = d.operator AND g.year = d.year AND g.network = d.network
    AND g.cause = d.cause AND g.failure_type = d.failure_type
    AND g.reported_component = d.component AND g.reported_subtype IS NOT DISTINCT FROM d.subtype
    AND g.effect IS NOT DISTINCT FROM d.effect AND g.fault_type IS NOT DISTINCT FROM d.fault_type
    AND g.is_gone = d.is_gone;
