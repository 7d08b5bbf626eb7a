-- Which damages up to the end of $year count in no rate? Their subtype is kept only where other
-- damages of their location do count. Elsewhere a reader cannot find it by subtraction.
WITH judged AS (
    SELECT operator, company, year, damage_id, d.subsystem, d.location, d.main_stream AS stream,
        coalesce(max(nullif(d.subtype, 'all')), 'all') AS subtype,
        bool_or(d.counts_for IS NOT NULL OR e.counts_for IS NOT NULL) AS counts
    FROM item_damages d
    JOIN damage_events e USING (operator, company, year, damage_id)
    WHERE year <= $year
    GROUP BY ALL
)
SELECT * EXCLUDE (counts, subtype), 1 AS holding,
    if(bool_or(counts) OVER (PARTITION BY subsystem, location), judged.subtype, 'all') AS subtype
FROM judged
QUALIFY NOT counts
ORDER BY ALL;
