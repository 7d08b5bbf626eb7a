-- Which events have another one with the same values and time of day, on the same day of any year?
-- A leap day may shift the day by one. Only these few events can be copies.
--
-- `mark` is most of `what`, followed by three digits for the day of the year. Sorting these numbers
-- puts similar events next to each other, and needs less memory than grouping them.
CREATE OR REPLACE TEMP TABLE lookalikes AS
WITH
marked AS NOT MATERIALIZED (
    SELECT
        delivery, source, source_row, moment, place, detail, is_rare,
        hash("table", detail, if(is_rare, 0, id), moment::TIME) AS what,
        (what >> 11)::BIGINT * 1000 + dayofyear(moment) AS mark
    FROM events_in('main')
),
neighbours AS (
    SELECT mark, lag(mark) OVER (ORDER BY mark) AS previous
    FROM marked
    QUALIFY mark - previous <= 1
)
SELECT * EXCLUDE (mark)
FROM marked
SEMI JOIN (SELECT unnest([previous, mark]) AS mark FROM neighbours) USING (mark);
