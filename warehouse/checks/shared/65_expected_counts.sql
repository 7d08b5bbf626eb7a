-- How many events would each list have, by its operator's size and its own other years?
CREATE OR REPLACE TEMP TABLE expected_counts AS
WITH
counted AS (
    SELECT delivery, sum(n)::BIGINT AS n, sum(calm_n) AS calm_n FROM event_counts GROUP BY ALL
),
served AS (
    SELECT
        operator, year, sum(months_observed / 12 * coalesce(customers, 400 * installed_mva)) AS size
    FROM networks
    GROUP BY ALL
),
sized AS (
    SELECT
        delivery, "table", operator, year, sum(by_others) AS size, sum(other_n) >= 5 AS has_others
    FROM expected_parts
    GROUP BY ALL
    UNION ALL
    -- Operators split interruptions into stages in different ways, so their counts are not comparable.
    SELECT delivery, "table", operator, year, size, false
    FROM delivered JOIN served USING (operator, year)
    WHERE "table" = 'interruptions' AND size > 0
    UNION ALL
    SELECT
        delivery_of('interruptions', operator, year), 'interruptions', operator, year, size, false
    FROM served SEMI JOIN supply USING (operator, year)
    WHERE size > 0
        AND delivery_of('interruptions', operator, year) NOT IN (SELECT delivery FROM delivered)
    UNION ALL
    SELECT delivery, "table", operator, year, 1, false
    FROM delivered
    WHERE ("table" = 'damages' AND operator NOT IN (SELECT operator FROM recording_periods))
        OR (
            "table" = 'interruptions'
                AND operator NOT IN (SELECT operator FROM served WHERE size > 0)
        )
),
seen AS (
    SELECT s.*, coalesce(n, 0) AS n, coalesce(calm_n, 0) AS calm_n
    FROM sized s
    LEFT JOIN counted USING (delivery)
    WHERE delivery NOT IN (SELECT delivery FROM absent_lists)
        -- A year with a size in the wrong unit is not used.
        AND NOT EXISTS (
            FROM stocks_off_scale o
            WHERE o.operator = s.operator AND o.year = s.year
                AND s."table" = if(o."table" = 'inventory', 'disturbances', 'interruptions')
        )
),
-- With the median, an error in one year does not make the other years look wrong.
histories AS (
    SELECT
        a.delivery, count(*) AS own_years,
        median((b.calm_n + 0.25) / b.size) AS own_rate, median(b.calm_n) * count(*) AS own_n,
        min(b.year) > a.year AS is_first_year
    FROM seen a
    JOIN seen b ON b."table" = a."table" AND b.operator = a.operator AND b.year <> a.year
        AND abs(b.year - a.year) <= 5
    GROUP BY a.delivery, a.year
)
SELECT
    seen.*, coalesce(own_years, 0) AS own_years, is_first_year, own_rate,
    if(own_years > 0, own_rate * size, CASE
        -- A single operator is compared with the typical rate, but only if it is very far from it.
        WHEN has_others OR ("table" = 'disturbances' AND size >= 100 * (n + 2)) THEN size
    END) AS expected,
    -- Years scatter by about 15 %, and operators by about 60 %. A median has 1.5 times the variance
    -- of a mean.
    if(own_years > 0, 0.15 ^ 2 + if(own_years > 2, 1.5, 1) / (own_n + 0.5), 0.6 ^ 2) AS spread,
    surprise(calm_n, expected, spread) AS surprise,
    -- Of two years that disagree, the one further from the others is reported, or else the later.
    own_years <> 1 OR own_years IS NULL OR CASE
        WHEN has_others THEN factor_between(calm_n + 0.25, size) > factor_between(own_rate, 1)
        ELSE NOT is_first_year
    END AS is_odd_one,
    -- Storms make the upper tail longer, so its limit is higher.
    is_odd_one AND surprise < -3.3 AND calm_n < 0.7 * expected AS has_few_events,
    is_odd_one AND surprise > 3.7 AND calm_n > 1.4 * expected AND n >= 10 AS has_many_events
FROM seen
LEFT JOIN histories USING (delivery);
