-- The rate of damaged joints and terminations per km of cable, up to the end of $year (AiF study
-- 2005, Table 13). Joints and terminations each have their own km, because an operator may record
-- or count only one of them.
WITH
cables AS MATERIALIZED (
    SELECT
        *,
        CASE
            WHEN subtype = 'paper' THEN 'paper'
            WHEN subtype IN ('pe', 'pvc', 'xlpe', 'xlpe_old', 'xlpe_new') THEN 'plastic'
        END AS insulation
    FROM accessory_exposure
    WHERE year <= $year
),
insulations AS (
    SELECT operator, year, location, insulation, exact_sum(km_years) AS km_years
    FROM cables
    GROUP BY ALL
),
-- A damage is split by length between its operator's cables of the same insulation. If the
-- insulation is unknown, or the operator has no such cables, it is split between all cables.
shared_out AS (
    SELECT
        c.subtype, d.location, d.stream,
        exact_sum(
            CASE
                WHEN c.subtype = 'all' THEN 1
                WHEN fitting.km_years IS NULL THEN c.km_years / whole.km_years
                WHEN c.insulation = d.insulation THEN c.km_years / fitting.km_years
            END
        ) AS n
    FROM damage_streams d
    JOIN cables c USING (operator, year, location)
    JOIN (FROM cables WHERE subtype = 'all') whole USING (operator, year, location)
    LEFT JOIN insulations fitting
        ON fitting.operator = d.operator AND fitting.year = d.year
        AND fitting.location = d.location AND fitting.insulation = d.insulation
    WHERE NOT d.is_gone
    GROUP BY ALL
),
pooled AS (
    SELECT subtype, location, exact_sum(km_years) AS km_years, count(DISTINCT company) AS operators
    FROM cables
    WHERE subtype <> 'xlpe'
    GROUP BY ALL
)
SELECT
    'cable' AS subsystem, 'cable' AS location, subtype, stream,
    sum(coalesce(n, 0) / km_years) AS rate_per_a, -- This sum has two terms, so their order does not matter.
    sum(coalesce(n, 0)) AS n,
    min(operators) AS operators
FROM pooled
CROSS JOIN (VALUES ('EAS'), ('UHA'), ('VHA')) streams (stream)
LEFT JOIN shared_out USING (subtype, location, stream)
GROUP BY subtype, stream
ORDER BY ALL;
