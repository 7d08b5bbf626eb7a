-- How many events did each day have? A storm causes many at once, which is no data error. So in
-- `calm_n` a day counts with at most two rows plus four times the list's daily mean.
CREATE OR REPLACE TEMP TABLE event_days AS
SELECT delivery, day, n, least(n, 2 + 4 * n_rows / 365) AS calm_n
FROM (SELECT delivery, moment::DATE AS day, count(*) AS n FROM events_in('main') GROUP BY ALL)
JOIN delivered USING (delivery);

CREATE OR REPLACE TEMP TABLE event_counts AS
SELECT delivery, network, item, count(*) AS n, sum(coalesce(calm_n / storms.n, 1)) AS calm_n
FROM (SELECT delivery, network, item, moment::DATE AS day FROM events_in('main'))
LEFT JOIN (FROM event_days WHERE calm_n < n) storms USING (delivery, day)
GROUP BY delivery, network, item;

-- Lists that are missing or left out must not count as years without events.
CREATE OR REPLACE TEMP TABLE absent_lists AS
SELECT delivery_of("table", operator, year) AS delivery FROM left_out
UNION SELECT delivery_of("table", operator, year) FROM missing_deliveries
EXCEPT SELECT delivery FROM delivered
UNION SELECT delivery FROM stray_deliveries WHERE is_clear;

-- What can have events: equipment for disturbances, customers for interruptions, stock for damages.
-- `typical_rate` is an order of magnitude per unit and year. It only decides which of two operators
-- that contradict each other is reported.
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
    QUALIFY subtype = 'all'
        OR NOT bool_or(subtype = 'all') OVER (PARTITION BY operator, subsystem, location)
),
parts AS (
    SELECT
        'disturbances' AS "table", operator, year, network, component AS item, level AS class,
        sum(unit_years) AS exposure
    FROM observed_inventory
    GROUP BY ALL
    UNION ALL
    SELECT 'damages', operator, year, NULL, subsystem, records, sum(amount)
    FROM (
        SELECT operator, subsystem, records, amount, unnest(range(observed_from, observed_to + 1)) AS year
        FROM (
            SELECT
                operator, subsystem, observed_from, observed_to, max(records) AS records,
                sum(amount) AS amount
            FROM stock GROUP BY ALL
        )
        UNION ALL
        SELECT operator, subsystem, max(records), sum(unit_years), year
        FROM listed_stock
        WHERE subsystem <> 'cable' OR location = 'cable'
        GROUP BY operator, subsystem, year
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
    SELECT
        "table", item, class, operator, typical_rate, sum(calm_n) / sum(exposure) AS rate,
        sum(n) AS n
    FROM exposed_parts
    GROUP BY "table", item, class, operator, year, typical_rate
),
-- The median is rough, but a part in the wrong unit cannot move it. Of two rates, it takes the higher.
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
        rough_rate * exposure < 10 * (calm_n + 1)
            AND calm_n < 10 * (rough_rate * exposure + 1) AS is_sound,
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
-- One event at the rough rate is added, in case the others have none.
rated AS (
    SELECT
        s.*, other_n, exposure * (other_n + 1) / (other_exposure + 1 / rough_rate) AS at_mean_rate
    FROM screened s
    JOIN by_operator USING ("table", item, class, operator)
),
-- Was it a good or a bad year for the median operator? This needs at least five operators.
years AS (
    SELECT "table", year, if(count(*) >= 5, median((n + 1) / (expected + 1)), 1) AS year_factor
    FROM (
        SELECT
            "table", year, sum(calm_n) AS n,
            sum(at_mean_rate) * sum(sum(calm_n)) OVER own / sum(sum(at_mean_rate)) OVER own
                AS expected
        FROM rated
        GROUP BY "table", operator, year
        WINDOW own AS (PARTITION BY "table", operator)
    )
    GROUP BY ALL
)
SELECT
    delivery, "table", operator, year, network, item, exposure, n, calm_n, other_n,
    at_mean_rate * year_factor AS by_others
FROM rated
JOIN years USING ("table", year);
