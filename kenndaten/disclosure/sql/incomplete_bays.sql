-- Which rows of `bays` lack events, because those of one of their parts are left out?
SELECT voltage_kv, neutral, whole AS subtype, failure_model
FROM left_out_probabilities
JOIN bay_parts() ON part = equipment
UNION
SELECT e.voltage_kv, e.neutral, whole, unnest(['UNE', 'EAS', 'UHA', 'VHA', 'E1P', 'MEM'])
FROM left_out_equipment e
JOIN bay_parts() ON part = equipment
-- If the bay itself is left out in a year, its exposure is left out too, so the rate stays right.
SEMI JOIN window_exposure kept
    ON kept.year = e.year AND kept.voltage_kv = e.voltage_kv AND kept.neutral = e.neutral
    AND kept.subtype = bay;
