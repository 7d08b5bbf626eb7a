-- Needs rows in: contested_deliveries

-- How much do two sources of one delivery have in common?
--
-- Each row gets a token for each way of being alike. The n-th row with a token is paired with the
-- n-th such row of the first source, so the work grows with the rows and not with all their pairs.
CREATE OR REPLACE TEMP TABLE overlaps_within AS
WITH
files AS (
    SELECT delivery, "table", source, file, position, rows_in_source, sum(n_rows)::BIGINT AS n_rows
    FROM portions
    WHERE is_list("table")
    GROUP BY ALL
),
contested AS MATERIALIZED (
    SELECT
        r.delivery, r.moment, r.place, r.detail, r.is_rare, r.source_row, f.position,
        has_time_of_day(moment) AS is_timed,
        if(f."table" = 'interruptions', r.id, 0) AS keyless_id,
        moment - lag(moment) OVER (
            PARTITION BY delivery, source ORDER BY moment, place, detail
        ) AS gap
    FROM events_in('main') r
    JOIN files f USING (delivery, source)
    WHERE delivery IN (FROM contested_deliveries)
),
tokens AS (
    SELECT delivery, position, likeness, token, count(*) AS n, min(moment) AS moment
    FROM (
        SELECT delivery, position, moment, 'equal' AS likeness,
            hash(moment, place, detail, keyless_id) AS token
        FROM contested WHERE is_rare OR is_timed
        UNION ALL
        SELECT delivery, position, moment, if(is_timed, 'moment', 'day'), hash(moment, place)
        FROM contested
        UNION ALL
        SELECT delivery, position, moment, 'start', hash(moment) FROM contested WHERE is_timed
        UNION ALL
        -- Rows that are shifted in time keep the gaps between them.
        SELECT delivery, position, moment, 'gap',
            hash(place, detail, gap, row_number() OVER (
                PARTITION BY delivery, position, place, detail, gap ORDER BY moment
            ))
        FROM contested WHERE gap > INTERVAL 0 SECOND
    )
    GROUP BY ALL
),
met AS (
    SELECT
        delivery, likeness, position, moment,
        first_value(position) OVER same AS earlier_position,
        least(n, first_value(n) OVER same) AS n,
        epoch(moment - first_value(moment) OVER same) / 3600 AS shift_h
    FROM tokens
    WINDOW same AS (PARTITION BY delivery, likeness, token ORDER BY position)
    QUALIFY position > earlier_position
),
pairs AS (
    SELECT
        delivery, position, earlier_position,
        coalesce(sum(n) FILTER (likeness = 'equal'), 0)::BIGINT AS equal_rows,
        coalesce(sum(n) FILTER (likeness = 'moment'), 0)::BIGINT AS same_moment,
        coalesce(sum(n) FILTER (likeness = 'day'), 0)::BIGINT AS same_day,
        coalesce(sum(n) FILTER (likeness = 'start'), 0)::BIGINT AS same_start,
        count(DISTINCT moment) FILTER (likeness <> 'gap') AS moments,
        list(shift_h) FILTER (likeness = 'gap') AS shifts_h,
        median(shift_h) FILTER (likeness = 'gap') AS usual_shift_h
    FROM met
    GROUP BY delivery, position, earlier_position
),
spans AS (
    SELECT
        delivery, position, epoch(max(moment) - min(moment)) / 3600 AS span_h,
        count(*) FILTER (gap > INTERVAL 0 SECOND) AS gaps
    FROM contested
    GROUP BY ALL
),
measured AS (
    SELECT
        p.* EXCLUDE (shifts_h), later.source, earlier.file AS earlier_file,
        least(later.n_rows, earlier.n_rows) AS smaller,
        greatest(later.n_rows, earlier.n_rows) AS larger,
        -- Summer time changes a shift by an hour. The two halves of a year are not a shift.
        if(abs(usual_shift_h) < least(a.span_h, b.span_h) / 2,
            len(list_filter(shifts_h, lambda h: abs(h - usual_shift_h) <= 1)), 0) AS same_gap,
        least(a.gaps, b.gaps) AS gaps,
        -- The last night of a year may be in two files that have nothing else in common.
        2 * sum(greatest(equal_rows, same_moment)) OVER (
            PARTITION BY later."table", p.position, earlier_position
        ) > least(later.rows_in_source, earlier.rows_in_source) AS is_most_of_file,
        later."table" = 'interruptions' AS is_keyless
    FROM pairs p
    JOIN files later ON later.delivery = p.delivery AND later.position = p.position
    JOIN files earlier ON earlier.delivery = p.delivery AND earlier.position = p.earlier_position
    JOIN spans a ON a.delivery = p.delivery AND a.position = p.position
    JOIN spans b ON b.delivery = p.delivery AND b.position = p.earlier_position
)
SELECT
    *,
    CASE
        WHEN 2 * equal_rows > smaller AND is_keyless AND (equal_rows >= 5 OR is_most_of_file)
            THEN equal_rows
        WHEN 2 * greatest(equal_rows, same_moment) > smaller
            AND (moments >= 5 OR (moments >= 3 AND is_most_of_file))
            THEN greatest(equal_rows, same_moment)
        -- Days without a time agree by chance, so nearly all of them must agree.
        WHEN same_day >= 0.9 * larger AND moments >= 5 THEN same_day
        WHEN same_gap >= 4 AND 2 * same_gap > gaps THEN round(smaller * same_gap / gaps)::BIGINT
    END AS copied_rows
FROM measured;
