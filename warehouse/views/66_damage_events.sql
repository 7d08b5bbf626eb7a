-- Which rows of `damages` count in a rate, and why do the others not?
CREATE VIEW damage_events AS
WITH judged AS (
    SELECT
        d.*,
        CASE
            WHEN a.operator IS NOT NULL AND d.main_stream = 'with_disturbance' AND NOT d.is_gone
                THEN 'additions'
            ELSE i.counts_for
        END AS counts_for,
        i.left_out_reason
    FROM damage_streams d
    JOIN item_damages i
        ON i.operator = d.operator AND i.year = d.year AND i.damage_id = d.damage_id
        AND i.subtype = 'all'
    LEFT JOIN accessory_exposure a
        ON a.operator = d.operator AND a.year = d.year AND a.location = d.location
        AND a.subtype = 'all'
)
SELECT
    operator, company, year, damage_id, subsystem, location, subtype,
    build_year, build_year_estimated, year - build_year AS age,
    main_stream, stream, cause, occasion, outage_h, counts_for,
    CASE WHEN counts_for IS NULL THEN left_out_reason END AS left_out_reason,
    asset_id, s.file, s.sheet, source_row AS "row"
FROM judged
LEFT JOIN sources s USING (source);
