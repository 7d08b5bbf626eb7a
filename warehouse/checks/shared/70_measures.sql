-- The measured values of all tables. Values are compared within their `kind`. `typical` is an order
-- of magnitude, which only decides which of two operators that contradict each other is reported.
CREATE OR REPLACE TEMP TABLE measures AS
FROM (VALUES
    (1, 'disturbances', 'outage_h', 6, 'outage_h'),
    (2, 'interruptions', 'minutes', 60, 'unavailability_min'),
    (3, 'interruptions', 'customers', 300, 'unavailability_min'),
    (4, 'interruptions', 'mva', 2, 'unavailability_min'),
    (5, 'damages', 'outage_h', 10, 'damage_outage_h'),
    (6, 'damages', 'measure_cost_eur', 3000, 'damage_cost_eur'),
    (7, 'damages', 'follow_up_cost_eur', 3000, 'damage_cost_eur'),
    (8, 'assets', 'exit_age', 30, NULL)
) t (measure_no, "table", measure, typical, figure);

-- A value of nines or eights, such as 999 or 9999.9. Small values are skipped to save time.
CREATE OR REPLACE TEMP MACRO looks_like_placeholder(value) AS if(value < 99, false, value IN (
    99, 99.9, 99.99, 999, 999.9, 999.99, 9998, 9999, 9999.9, 9999.99, 99999, 99999.9, 99999.99,
    999999, 999999.99, 9999999, 99999999, 888, 8888, 88888, 888888
));

-- `weight` is what the value is multiplied by in its figure.
CREATE OR REPLACE TEMP VIEW measured_values AS
WITH
stages AS NOT MATERIALIZED (
    SELECT
        *, delivery_of('interruptions', operator, year) AS delivery,
        hash(
            level, planned, cause IN ('thunderstorm', 'storm', 'other_weather', 'force_majeure')
        ) AS kind
    FROM interruptions
),
protocols AS NOT MATERIALIZED (
    SELECT *, delivery_of('damages', operator, year) AS delivery, hash(subsystem, location) AS kind
    FROM damages
),
every_value (measure_no, delivery, source, source_row, network, kind, value, weight) AS (
    SELECT
        1, delivery_of('disturbances', operator, year), source, source_row, network,
        hash(component), outage_h, 1
    FROM disturbances
    UNION ALL SELECT 2, delivery, source, source_row, network, kind, minutes,
        coalesce(customers, 400 * mva) FROM stages
    UNION ALL SELECT 3, delivery, source, source_row, network, kind, customers, minutes FROM stages
    UNION ALL SELECT 4, delivery, source, source_row, network, kind, mva, minutes FROM stages
    UNION ALL SELECT 5, delivery, source, source_row, NULL, kind, outage_h, 1 FROM protocols
    UNION ALL SELECT 6, delivery, source, source_row, NULL, kind, measure_cost_eur, 1 FROM protocols
    UNION ALL SELECT 7, delivery, source, source_row, NULL, kind, follow_up_cost_eur, 1
    FROM protocols
    UNION ALL
    SELECT
        8, delivery_of('assets', operator, NULL), source, source_row, NULL,
        hash(subsystem, location), exit_age, 1
    FROM assets
)
FROM every_value
WHERE value IS NOT NULL;

CREATE OR REPLACE TEMP TABLE measured_cells AS
SELECT
    measure_no, delivery, source, network, kind, count(*) AS n_given,
    sum((value = 0)::INTEGER) AS n_zero,
    sum(value * weight) AS total, max(value) AS largest, count(log_value) AS n,
    avg(log_value) AS mean_log, coalesce(var_pop(log_value), 0) * count(log_value) AS squares,
    bool_or(is_placeholder) AS has_placeholder
FROM (
    SELECT *, CASE WHEN value > 0 AND NOT is_placeholder THEN ln(nullif(value, 0)) END AS log_value
    FROM (SELECT *, looks_like_placeholder(value) AS is_placeholder FROM measured_values)
)
GROUP BY measure_no, delivery, source, network, kind;

-- By which factor do a delivery's values differ from what is usual? This compares mean logarithms,
-- kind by kind: for the whole delivery, and for each of its networks and sources.
CREATE OR REPLACE TEMP TABLE value_levels AS
WITH
cells AS (
    SELECT c.*, operator, year, typical, measure IN ('outage_h', 'minutes') AS is_duration
    FROM measured_cells c
    JOIN delivered USING (delivery)
    JOIN measures USING (measure_no)
    WHERE n > 0
),
-- Each operator-year has one vote, so that a large one in the wrong unit cannot set the usual level.
votes AS (
    SELECT measure_no, kind, operator, typical, is_duration, sum(n * mean_log) / sum(n) AS mean_log
    FROM cells
    GROUP BY measure_no, kind, operator, year, typical, is_duration
),
-- If there are few operators, the one that is nearest to the typical value sets the level. For durations
-- that is at most eight times the typical one, so that minutes are noticed even with one operator.
usual AS (
    SELECT
        measure_no, kind,
        if(count(DISTINCT operator) >= 5, median(mean_log), least(
            arg_min(mean_log, (abs(mean_log - ln(typical)), mean_log)),
            min(ln(8 * typical)) FILTER (is_duration)
        )) AS usual_log
    FROM votes
    GROUP BY ALL
),
scatter AS (
    SELECT measure_no, sqrt((sum(squares) + 1) / (sum(n - 1) + 1)) AS sd FROM cells GROUP BY ALL
),
levels AS (
    SELECT
        measure_no, delivery, operator, year, grouping(source, network) = 3 AS is_whole,
        network, max(source) AS any_source, sum(n)::BIGINT AS n, sum(total) AS total,
        sum(n * (mean_log - usual_log)) / sum(n) AS above_others
    FROM cells
    JOIN usual USING (measure_no, kind)
    GROUP BY measure_no, delivery, operator, year, GROUPING SETS ((), (source), (network))
),
wholes AS (FROM levels WHERE is_whole),
-- A year that is far from all operators is not used to judge its operator's other years.
histories AS (
    SELECT a.measure_no, a.delivery, median(b.above_others) AS own_level, sum(b.n) AS own_n
    FROM wholes a
    JOIN wholes b ON b.measure_no = a.measure_no AND b.operator = a.operator AND b.year <> a.year
    WHERE abs(b.above_others) < ln(10) AND b.n >= 3
    GROUP BY a.measure_no, a.delivery
)
SELECT
    l.*, own_level IS NOT NULL AS has_history,
    l.above_others - coalesce(own_level, 0) AS log_factor,
    sd * sqrt(1 / l.n + coalesce(1.5 / own_n, 0)) AS standard_error,
    l.total / nullif(whole.total, 0) AS share,
    abs(l.above_others) > abs(coalesce(own_level, 0)) AS is_odd_one
FROM levels l
JOIN scatter USING (measure_no)
JOIN wholes whole USING (measure_no, delivery)
LEFT JOIN histories USING (measure_no, delivery);

CREATE OR REPLACE TEMP VIEW unusual_levels AS
FROM value_levels WHERE n >= 3 AND abs(log_factor) - 2 * standard_error > ln(2);

-- Which single values stand out? The limit is a multiple of what one value in a hundred exceeds.
-- A small sample shows less of the tail, so the multiple is higher for fewer values.
CREATE OR REPLACE TEMP TABLE odd_values AS
WITH
sound AS NOT MATERIALIZED (
    FROM measured_values
    ANTI JOIN (FROM value_levels WHERE is_whole AND n >= 3 AND abs(log_factor) > ln(10))
        USING (measure_no, delivery)
    WHERE value > 0 AND NOT looks_like_placeholder(value)
),
quantiles AS (
    SELECT
        measure_no, kind, count(*) AS n, sum(value * weight) AS kind_total,
        quantile_disc(value, [0.5, 0.8, 0.95, 0.99]) AS q
    FROM sound
    GROUP BY ALL
),
tails AS (
    SELECT
        measure_no, kind, n, kind_total,
        CASE
            WHEN n >= 400 THEN q[4] WHEN n >= 80 THEN q[3] WHEN n >= 15 THEN q[2] ELSE q[1]
        END AS high,
        high * CASE
            WHEN n >= 400 THEN 8 WHEN n >= 80 THEN 20 WHEN n >= 15 THEN 50 ELSE 200
        END AS outlier_limit
    FROM quantiles
),
candidates AS (
    SELECT measure_no, delivery, sum(total) AS total, sum(n_given) AS n_given
    FROM measured_cells
    LEFT JOIN tails USING (measure_no, kind)
    GROUP BY ALL
    HAVING bool_or(has_placeholder OR largest > outlier_limit)
)
SELECT
    v.*, total, kind_total, n_given, high, value > outlier_limit AND tails.n >= 5 AS is_outlier,
    count(*) OVER (PARTITION BY measure_no, delivery, value) AS repeats
FROM measured_values v
JOIN candidates USING (measure_no, delivery)
LEFT JOIN tails USING (measure_no, kind)
WHERE looks_like_placeholder(value) OR value > outlier_limit;
