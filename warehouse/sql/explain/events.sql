-- Which rows of `disturbances` make up one row's n, and where does each come from?
SELECT operator, year, network, disturbance_id, location_no, start::VARCHAR AS start, voltage_kv,
    neutral, failure_model, component, subtype, cause, outage_h, failure_type, file, sheet,
    source_row AS "row"
FROM window_events
JOIN row_kinds USING (kind_no)
LEFT JOIN sources USING (source)
WHERE row_no = $row_no AND left_out_reason IS NULL
ORDER BY operator, year, start, disturbance_id, location_no;
