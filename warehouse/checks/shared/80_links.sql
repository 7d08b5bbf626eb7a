-- How well do an operator's unplanned medium-voltage interruptions name its disturbances?
CREATE OR REPLACE TEMP TABLE interruption_links AS
WITH
stages AS (
    SELECT
        operator, year, disturbance_id, mva,
        hash(operator, year, disturbance_id) IN (
            SELECT hash(operator, year, disturbance_id) FROM disturbances
        )
            AS is_listed
    FROM interruptions
    WHERE NOT planned AND level = 'mv' AND minutes > 3
        AND coalesce(cause, '') NOT IN ('feedback', 'force_majeure')
        AND delivery_of('disturbances', operator, year) IN (SELECT delivery FROM delivered)
),
counted AS (
    SELECT
        operator, year, count(*) AS due, count(*) FILTER (NOT is_listed OR mva IS NULL) AS unlinked,
        bool_or(disturbance_id IS NOT NULL AND mva IS NOT NULL) AS gives_links,
        count(DISTINCT disturbance_id) AS named,
        count(DISTINCT disturbance_id) FILTER (NOT is_listed) AS unknown,
        min(disturbance_id) FILTER (NOT is_listed) AS example
    FROM stages
    GROUP BY operator, year
)
SELECT
    *,
    median(unknown / nullif(named, 0)) OVER (
        PARTITION BY operator
        ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW
    ) AS usual_share
FROM counted;
