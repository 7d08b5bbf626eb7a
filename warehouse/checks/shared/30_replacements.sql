-- Needs rows in: replaced_portions

-- Which replaced rows are still there?
--
-- An event is kept if the new version has one with the same start, or with the same id and day. An
-- id alone is not enough, because most lists count from 1.
CREATE OR REPLACE TEMP TABLE traced_rows AS
WITH new AS MATERIALIZED (
    SELECT delivery, moment, network, item, subtype, amount, id, place
    FROM rows_in('main')
    WHERE delivery IN (SELECT delivery FROM replaced_portions)
),
totals AS (SELECT delivery, item, sum(amount) AS amount FROM new GROUP BY ALL),
typed AS (
    SELECT delivery, network, item, sum(amount) AS amount
    FROM new WHERE subtype IS NOT NULL GROUP BY ALL
)
SELECT
    old.delivery, moment, old.network, old.item, subtype, place, detail,
    hash(old.delivery, id, moment::DATE) IN (SELECT hash(delivery, id, moment::DATE) FROM new)
    OR (
        moment IS NOT NULL
        AND hash(old.delivery, moment, if(has_time_of_day(moment), 0, place))
            IN (SELECT hash(delivery, moment, if(has_time_of_day(moment), 0, place)) FROM new)
    )
    -- Stock is not lost if it is only split differently, or if it was a total of other rows.
    OR coalesce(
        totals.amount >= 0.999 * sum(old.amount) OVER (PARTITION BY old.delivery, old.item), false
    )
    OR coalesce(old.subtype IS NULL AND abs(typed.amount - old.amount) <= 0.02 * old.amount, false)
        AS is_kept,
    hash(old.delivery, id) IN (SELECT hash(delivery, id) FROM new) AS has_same_id
FROM rows_in('replaced') old
LEFT JOIN totals ON totals.delivery = old.delivery AND totals.item = old.item
LEFT JOIN typed
    ON typed.delivery = old.delivery AND typed.network = old.network AND typed.item = old.item;

CREATE OR REPLACE TEMP TABLE replacements AS
WITH
old AS (
    SELECT
        delivery, count(*) AS old_rows, count(*) FILTER (is_kept) AS kept_rows,
        count(*) FILTER (NOT is_kept AND NOT has_same_id) AS gone_rows,
        count(DISTINCT (moment, place, detail)) AS old_distinct_rows, sum(detail) AS old_content
    FROM traced_rows
    GROUP BY ALL
),
old_files AS (
    SELECT
        delivery, list(DISTINCT file ORDER BY file) AS old_files,
        list(DISTINCT reported_as ORDER BY reported_as) AS old_names
    FROM replaced_portions
    GROUP BY delivery
),
new_files AS (
    SELECT
        delivery, list(DISTINCT file ORDER BY file) AS files,
        list(DISTINCT reported_as ORDER BY reported_as) AS names
    FROM portions
    WHERE delivery IN (SELECT delivery FROM replaced_portions)
    GROUP BY delivery
)
SELECT
    *,
    n_rows / old_rows - 1 AS row_change,
    -- A full list may take the place of a stray row or two.
    2 * kept_rows < least(old_rows, n_rows) AND NOT (old_rows <= 2 AND n_rows >= 4 * old_rows)
        -- A list's only event may have had its date corrected.
        AND NOT (old_rows = 1 AND gone_rows = 0) AS is_unrelated
FROM delivered
JOIN old USING (delivery)
JOIN old_files USING (delivery)
JOIN new_files USING (delivery);

-- Operator-years whose new deliveries look like those of somebody else: a list is unrelated to the
-- old one, or the stock has changed and no list shows that the operator is the same.
INSERT INTO foreign_replacements
SELECT delivery, "table", operator, year, source, names, old_names, old_files
FROM replacements
WINDOW arrival AS (PARTITION BY operator, year, arrived)
QUALIFY coalesce(
    bool_or(is_unrelated) FILTER (is_list("table")) OVER arrival,
    bool_or(content <> old_content) OVER arrival
);
