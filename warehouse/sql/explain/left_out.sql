-- Which rows of `disturbances` belong to this row's class, but are not counted in its n?
--
-- A row without a failure model could belong to any of them, so it is listed for each.
SELECT coalesce(g.left_out_reason, 'counted_for_all_subtypes_only') AS reason, sum(g.n)::BIGINT AS n
FROM window_groups g
JOIN parameter_rows r USING (voltage_kv, neutral)
WHERE r.row_no = $row_no
    AND (g.failure_model IS NULL OR list_contains(counted_under(g.failure_model), r.failure_model))
    -- A common-mode outage that is reported on another component is left out for that reason.
    AND (g.component = r.component OR g.failure_model = 'COM')
    AND r.subtype IN ('all', coalesce(g.reported_subtype, r.subtype))
    AND (g.left_out_reason IS NOT NULL OR (r.subtype <> 'all' AND g.subtype IS NULL))
GROUP BY ALL
ORDER BY n DESC, reason;
