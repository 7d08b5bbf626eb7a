-- How many rows has each replacement added, changed and lost? Two rows are versions of the same row
-- if they have the same key or, in a table without a key, the same start time.
WITH both_versions AS (
    SELECT {owner} AS owner, {year} AS year, hash({identity}) AS identity, hash({columns}) AS content, 1 AS surplus
    FROM main.{table}
    WHERE ({owner}, {year}) IN (SELECT ({owner}, {year}) FROM replaced.{table})
    UNION ALL
    SELECT {owner}, {year}, hash({identity}), hash({columns}), -1
    FROM replaced.{table}
), by_content AS (
    SELECT owner, year, identity, content, sum(surplus) AS surplus FROM both_versions GROUP BY ALL
), by_identity AS (
    SELECT owner, year, identity, sum(greatest(surplus, 0)) AS came, sum(greatest(-surplus, 0)) AS went
    FROM by_content
    WHERE surplus <> 0
    GROUP BY ALL
)
SELECT
    owner,
    nullif(year, 0),
    sum(came - least(came, went)) AS added,
    sum(least(came, went)) AS changed,
    sum(went - least(came, went)) AS lost
FROM by_identity
GROUP BY ALL
ORDER BY ALL;
