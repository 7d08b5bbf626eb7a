-- Which damages with a disturbance has the operator had, and what do its lists say about their
-- assets?
SELECT
    d.year, d.asset_id, a.list_year, d.subsystem, d.item_location AS location,
    item_subtype(d.location, d.subtype, d.build_year) AS subtype,
    if(d.asset_id IS NULL, coalesce(d.year < d.build_year, false), a.gone_because IS NOT NULL) AS is_gone,
    measure_cost_eur + coalesce(follow_up_cost_eur, 0) AS cost_eur
FROM damage_streams d
LEFT JOIN fault_assets a USING (operator, year, asset_id)
WHERE d.operator = $operator AND main_stream = 'with_disturbance'
ORDER BY d.year, d.damage_id;
