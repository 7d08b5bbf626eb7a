-- Which list repeats the list of another operator, or its own operator's list of another year?
CREATE OR REPLACE TEMP TABLE copies AS
WITH
-- If two lists arrived together, the original is that of the operator with more deliveries, or else
-- that of the earlier year.
lists AS (
    SELECT *, row_number() OVER (ORDER BY arrived, -deliveries, operator, year, "table") AS turn
    FROM (SELECT *, count(*) OVER (PARTITION BY operator) AS deliveries FROM delivered)
    WHERE is_list("table")
),
timed AS MATERIALIZED (
    SELECT turn, moment, what, hash(operator, place) AS own_place
    FROM lookalikes
    JOIN lists USING (delivery)
),
-- A list that is moved to another year keeps its dates, or its days of the year.
tokens AS NOT MATERIALIZED (
    SELECT turn, moment, what, 1::TINYINT AS way, hash(what, moment) AS token FROM timed
    UNION ALL
    SELECT turn, moment, what, 2, hash(what, own_place, month(moment), day(moment)) FROM timed
    UNION ALL
    SELECT turn, moment, what, 3, hash(what, own_place, dayofyear(moment)) FROM timed
),
firsts AS (
    SELECT token, min(turn) AS first_turn FROM tokens GROUP BY token HAVING min(turn) < max(turn)
),
shared AS (
    SELECT
        turn, first_turn, count(*) AS shared_rows, min(what) < max(what) AS are_varied,
        count(DISTINCT moment) AS moments, count(DISTINCT moment::DATE) AS days
    FROM tokens
    JOIN firsts USING (token)
    WHERE turn > first_turn
    GROUP BY turn, first_turn, way
),
pairs AS (
    SELECT
        c.delivery, c."table", c.operator, c.year, c.source, c.n_rows, s.shared_rows,
        o.delivery AS original, o.operator AS original_operator, o.year AS original_year,
        o.file AS original_file, o.n_rows AS original_rows, s.moments,
        -- A few rows prove a copy only if the files are identical. The same holds for rows that are
        -- all alike, such as routine work at the same hour each day.
        (s.moments >= 5 AND s.days >= 3 AND s.are_varied) OR (
            c.operator <> o.operator AND s.shared_rows = c.n_rows AND a.sha256 = b.sha256
            AND c.file <> o.file
        ) AS is_certain
    FROM shared s
    JOIN lists c ON c.turn = s.turn
    JOIN lists o ON o.turn = s.first_turn
    JOIN sources a ON a.source = c.source
    JOIN sources b ON b.source = o.source
    WHERE 2 * s.shared_rows > least(c.n_rows, o.n_rows)
)
FROM pairs
QUALIFY row_number() OVER (
    PARTITION BY delivery, original ORDER BY shared_rows DESC, moments DESC
) = 1;

-- Which deliveries come from a file whose next version gives the same events to another operator
-- or year?
CREATE OR REPLACE TEMP TABLE mended_lists AS
SELECT DISTINCT
    old."table", old.operator, old.year, old.source, old.arrived,
    c.operator AS new_operator, c.year AS new_year
FROM copies c
JOIN portions old ON old.delivery = c.original
JOIN portions new ON new.delivery = c.delivery AND new.file = old.file
WHERE new.arrived > old.last_seen AND c.moments >= 3 AND 2 * c.shared_rows > c.original_rows;
