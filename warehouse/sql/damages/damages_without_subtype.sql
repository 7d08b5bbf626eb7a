-- Where stock is given by subtype, which share of its damages up to the end of $year has no
-- subtype?
SELECT i.subsystem, i.location, count(*) FILTER (d.subtype IS NULL) / count(*) AS share
FROM item_damages i
JOIN damage_streams d USING (operator, year, damage_id)
SEMI JOIN exposure_by_age s
    ON s.operator = i.operator AND s.subsystem = i.subsystem AND s.location = i.location
    AND s.subtype <> 'all'
WHERE i.year <= $year AND i.subtype = 'all' AND i.counts_for IS NOT NULL
GROUP BY ALL
ORDER BY ALL;
