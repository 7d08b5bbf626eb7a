-- The assets of each item. They have no dates, so all count in the release of any year.
WITH typed AS (
    SELECT
        subsystem,
        if(subsystem = 'overhead_line', 'all', location) AS location,
        unnest(['all', replace(subtype, '_siliconised', '')]) AS subtype,
        operator,
        coalesce(counts_as, operator) AS company,
        entry_age, exit_age, failed
    FROM assets
    LEFT JOIN successions USING (operator)
)
FROM typed
WHERE subtype IS NOT NULL AND (location, subtype) <> ('cable', 'xlpe')
ORDER BY ALL;
