-- How well do an operator's unplanned medium-voltage interruptions name its disturbances?
CREATE OR REPLACE TEMP TABLE interruption_links AS
WITH
-- There can be millions, so a hash stands for the operator and year.
links AS MATERIALIZED (
    SELECT hash(operator, year) AS list, disturbance_id, count(*) AS stages, count(mva) AS with_mva
    FROM interruptions
    SEMI JOIN (FROM delivered WHERE "table" = 'disturbances') USING (operator, year)
    WHERE NOT planned AND level = 'mv' AND minutes > 3
        AND coalesce(cause, '') NOT IN ('feedback', 'force_majeure')
    GROUP BY ALL
),
broken AS (
    SELECT
        list, sum(with_mva) AS broken_with_mva, count(disturbance_id) AS unknown,
        min(disturbance_id) AS example
    FROM links
    ANTI JOIN (SELECT hash(operator, year) AS list, disturbance_id FROM disturbances)
        USING (list, disturbance_id)
    GROUP BY ALL
),
totals AS (
    SELECT
        list, sum(stages) AS due, sum(with_mva) AS due_with_mva,
        bool_or(disturbance_id IS NOT NULL AND with_mva > 0) AS gives_links,
        count(disturbance_id) AS named
    FROM links
    GROUP BY ALL
),
counted AS (
    SELECT
        operator, year, due::BIGINT AS due,
        (due - due_with_mva + coalesce(broken_with_mva, 0))::BIGINT AS unlinked,
        gives_links, named, coalesce(unknown, 0) AS unknown, example
    FROM totals
    JOIN delivered ON "table" = 'interruptions' AND hash(operator, year) = list
    LEFT JOIN broken USING (list)
)
SELECT
    *,
    median(unknown / nullif(named, 0)) OVER (
        PARTITION BY operator
        ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW
    ) AS usual_share
FROM counted;
