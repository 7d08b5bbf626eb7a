-- How many events had each day? A storm brings many at once, and says nothing about the list.
-- So in `calm_n` a day counts with at most two rows, and four times the list's daily mean.
CREATE OR REPLACE TEMP TABLE event_days AS
SELECT delivery, moment::DATE AS day, count(*) AS n, least(count(*), 2 + 4 * n_rows / 365) AS calm_n
FROM current_rows
JOIN delivered USING (delivery)
WHERE is_list("table")
GROUP BY delivery, day, n_rows;

CREATE OR REPLACE TEMP TABLE event_counts AS
SELECT delivery, network, item, count(*) AS n, sum(calm_n / d.n) AS calm_n
FROM current_rows r
JOIN event_days d USING (delivery)
WHERE d.day = r.moment::DATE
GROUP BY delivery, network, item;

-- Lists that are missing or left out have no events, and that says nothing about a rate.
CREATE OR REPLACE TEMP TABLE absent_lists AS
SELECT delivery_of("table", operator, year) AS delivery FROM left_out
UNION SELECT delivery_of("table", operator, year) FROM missing_deliveries
EXCEPT SELECT delivery FROM delivered
UNION SELECT delivery FROM stray_deliveries WHERE is_clear;

-- What can have events: equipment for disturbances, customers for interruptions, stock for damages.
-- `typical_rate` is an order of magnitude per unit and year. It only decides which of two operators
-- that contradict each other is the odd one.
CREATE OR REPLACE TEMP TABLE exposed_parts AS
WITH
typical ("table", item, typical_rate) AS (VALUES
    ('disturbances', 'cable', 0.02), ('disturbances', 'overhead_line', 0.05),
    ('disturbances', 'transformer', 0.001), ('disturbances', 'station_bay', 0.0005),
    ('disturbances', 'switchgear', 0.0005),
    ('damages', 'cable', 0.02), ('damages', 'overhead_line', 0.03),
    ('damages', 'station', 0.002), ('damages', 'switchgear', 0.002)
),
-- An operator's own total if it gives one, else the sum of its subtypes.
stock AS (
    FROM populations
    WHERE subsystem <> 'cable' OR location IN ('cable', 'all')
    QUALIFY subtype = 'all' OR NOT bool_or(subtype = 'all') OVER (PARTITION BY operator, subsystem, location)
),
parts AS (
    SELECT
        'disturbances' AS "table", operator, year, network, component AS item, level AS class,
        sum(unit_years) AS exposure
    FROM exposure
    GROUP BY ALL
    UNION ALL
    SELECT 'damages', operator, year, NULL, subsystem, records, sum(amount)
    FROM (
        SELECT *, unnest(range(observed_from, observed_to + 1)) AS year
        FROM (
            SELECT operator, subsystem, observed_from, observed_to, max(records) AS records, sum(amount) AS amount
            FROM stock GROUP BY ALL
        )
    ), round
    WHERE year <= last_year AND amount > 0
    GROUP BY ALL
)
SELECT
    p.*, delivery_of("table", operator, year) AS delivery, typical_rate,
    coalesce(c.n, 0) AS n, coalesce(c.calm_n, 0) AS calm_n
FROM parts p
JOIN typical USING ("table", item)
LEFT JOIN event_counts c
    ON c.delivery = delivery_of("table", operator, year) AND c.item = p.item
    AND coalesce(c.network, '') = coalesce(p.network, '')
WHERE delivery_of("table", operator, year) NOT IN (SELECT delivery FROM absent_lists);

-- How many events would each part have at the other operators' rate?
CREATE OR REPLACE TEMP TABLE expected_parts AS
WITH
of_operator AS (
    SELECT "table", item, class, operator, typical_rate, sum(calm_n) / sum(exposure) AS rate, sum(n) AS n
    FROM exposed_parts
    GROUP BY "table", item, class, operator, year, typical_rate
),
-- The median is rough, but a part in the wrong unit cannot move it. Of two, it takes the higher.
rough AS (
    SELECT
        "table", item, class,
        -list_aggregate(list_transform(
            list_append(list(rate) FILTER (n >= 3), any_value(typical_rate)), lambda rate: -rate
        ), 'quantile_disc', 0.5) AS rough_rate
    FROM of_operator
    GROUP BY ALL
),
screened AS (
    SELECT
        *,
        rough_rate * exposure < 10 * (calm_n + 1) AND calm_n < 10 * (rough_rate * exposure + 1) AS is_sound,
        if(is_sound, calm_n, 0) AS sound_n, if(is_sound, exposure, 0) AS sound_exposure
    FROM exposed_parts
    JOIN rough USING ("table", item, class)
),
by_operator AS (
    SELECT
        "table", item, class, operator,
        sum(sum(sound_n)) OVER everybody - sum(sound_n) AS other_n,
        sum(sum(sound_exposure)) OVER everybody - sum(sound_exposure) AS other_exposure
    FROM screened
    GROUP BY "table", item, class, operator
    WINDOW everybody AS (PARTITION BY "table", item, class)
),
-- One event at the rough rate stands in where the others have none.
rated AS (
    SELECT s.*, other_n, exposure * (other_n + 1) / (other_exposure + 1 / rough_rate) AS at_mean_rate
    FROM screened s
    JOIN by_operator USING ("table", item, class, operator)
),
-- What did the others see in that year? Fifty events at the mean rate keep a few from swaying it.
years AS (
    SELECT
        "table", operator, year,
        (sum(sum(sound_n)) OVER same_year - sum(sound_n) + 50) / (
            sum(sum(if(is_sound, at_mean_rate, 0))) OVER same_year - sum(if(is_sound, at_mean_rate, 0)) + 50
        ) AS year_factor
    FROM rated
    GROUP BY "table", operator, year
    WINDOW same_year AS (PARTITION BY "table", year)
)
SELECT
    delivery, "table", operator, year, network, item, exposure, n, calm_n, other_n,
    at_mean_rate * year_factor AS by_others
FROM rated
JOIN years USING ("table", operator, year);

-- How many events would each list have, by its operator's size and its own other years?
CREATE OR REPLACE TEMP TABLE expected_counts AS
WITH
counted AS (SELECT delivery, sum(n)::BIGINT AS n, sum(calm_n) AS calm_n FROM event_counts GROUP BY ALL),
served AS (
    SELECT operator, year, sum(months_observed / 12 * coalesce(customers, 400 * installed_mva)) AS size
    FROM networks
    GROUP BY ALL
),
sized AS (
    SELECT delivery, "table", operator, year, sum(by_others) AS size, sum(other_n) >= 5 AS has_others
    FROM expected_parts
    GROUP BY ALL
    UNION ALL
    -- Operators split interruptions into stages as they like, so others' counts tell nothing.
    SELECT delivery, "table", operator, year, size, false
    FROM delivered JOIN served USING (operator, year)
    WHERE "table" = 'interruptions' AND size > 0
    UNION ALL
    SELECT delivery_of('interruptions', operator, year), 'interruptions', operator, year, size, false
    FROM served SEMI JOIN supply USING (operator, year)
    WHERE size > 0 AND delivery_of('interruptions', operator, year) NOT IN (SELECT delivery FROM delivered)
    UNION ALL
    SELECT delivery, "table", operator, year, 1, false
    FROM delivered
    WHERE ("table" = 'damages' AND operator NOT IN (SELECT operator FROM populations))
        OR ("table" = 'interruptions' AND operator NOT IN (SELECT operator FROM served WHERE size > 0))
),
seen AS (
    SELECT s.*, coalesce(n, 0) AS n, coalesce(calm_n, 0) AS calm_n
    FROM sized s
    LEFT JOIN counted USING (delivery)
    WHERE delivery NOT IN (SELECT delivery FROM absent_lists)
),
-- The median keeps a slip in one year from casting doubt on the others.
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
    if(own_years > 0, own_rate * size, CASE WHEN has_others THEN size END) AS expected,
    -- Years scatter by about 15 %, and operators by about 60 %. A median wastes a third of its data.
    if(own_years > 0, 0.15 ^ 2 + if(own_years > 2, 1.5, 1) / (own_n + 0.5), 0.6 ^ 2) AS spread,
    surprise(calm_n, expected, spread) AS surprise,
    -- Of two years that disagree, the one further from the others is to blame, or else the later.
    own_years <> 1 OR own_years IS NULL OR CASE
        WHEN has_others THEN factor_between(calm_n + 0.25, size) > factor_between(own_rate, 1)
        ELSE NOT is_first_year
    END AS is_odd_one
FROM seen
LEFT JOIN histories USING (delivery);
