-- Where does a row without a subtype equal the sum of the rows with one?
CREATE OR REPLACE TEMP TABLE totals_beside_parts AS
SELECT
    operator, year, network, component,
    sum(amount) FILTER (subtype IS NULL) AS total,
    sum(amount) FILTER (subtype IS NOT NULL) AS parts,
    min(source) FILTER (subtype IS NULL) AS source,
    min(source_row) FILTER (subtype IS NULL) AS source_row
FROM inventory
GROUP BY operator, year, network, component
-- Small amounts can be equal by chance. The tolerance allows for rounding and a small missing part.
HAVING total >= 10 AND abs(total - parts) <= 0.02 * total;

-- What does each network have? The items are the components, `customers` and `installed_mva`.
CREATE OR REPLACE TEMP TABLE network_stocks AS
SELECT
    'inventory' AS "table", operator, year, network, component AS item, sum(amount) AS amount,
    months_observed, min(i.source) AS source,
    arg_max(i.source_row, (amount, i.source_row)) AS source_row
FROM inventory i
JOIN networks USING (operator, year, network)
WHERE amount > 0
GROUP BY operator, year, network, component, months_observed
UNION ALL
SELECT 'networks', operator, year, network, item, amount, months_observed, source, source_row
FROM (
    SELECT
        *, unnest(['customers', 'installed_mva']) AS item,
        unnest([customers, installed_mva]) AS amount
    FROM networks
)
WHERE amount > 0;

CREATE OR REPLACE TEMP MACRO stock_figure(item) AS CASE
    WHEN item IN ('customers', 'installed_mva') THEN item
    WHEN item IN ('cable', 'overhead_line', 'multi_circuit_line') THEN 'line_km'
    ELSE 'pieces'
END;

-- By which factor does an amount differ from its rough estimate?
CREATE OR REPLACE TEMP MACRO misfit(amount, guess, is_upper_limit) AS
    if(is_upper_limit AND amount < guess, 1, factor_between(amount, guess));

-- Equipment that moves between networks, or a line that grows from almost nothing, is no data error.
CREATE OR REPLACE TEMP MACRO is_material(item, amount, other_amount, total, other_total) AS
    factor_between(total, other_total) >= 1.25
    AND greatest(amount, other_amount) >= if(item = 'installed_mva', 10, 100);

-- Which amounts are wrong by a factor of about a hundred or more?
CREATE OR REPLACE TEMP TABLE stocks_off_scale AS
WITH
current AS MATERIALIZED (
    SELECT *, sum(amount) OVER (PARTITION BY operator, year, item) AS total FROM network_stocks
),
earlier_versions AS (
    SELECT
        operator, year, network, item, sum(amount) AS earlier_amount,
        sum(sum(amount)) OVER (PARTITION BY operator, year, item) AS earlier_total
    FROM (
        SELECT operator, year, network, component AS item, amount FROM replaced.inventory
        UNION ALL SELECT operator, year, network, 'customers', customers FROM replaced.networks
        UNION ALL SELECT operator, year, network, 'installed_mva', installed_mva FROM replaced.networks
    )
    WHERE amount > 0
    GROUP BY operator, year, network, item
),
-- How much equipment would cause the year's events at the other operators' rate?
by_events AS (
    SELECT operator, year, network, item, n > 0 AS has_events, (n + 0.5) * exposure / by_others AS guess
    FROM expected_parts
    WHERE "table" = 'disturbances'
),
-- A rough guess at each amount, from something that does not depend on it. A kilometre of line
-- serves about 50 customers, and an MVA about 400. A guess from no events is only an upper limit.
guessed AS MATERIALIZED (
    SELECT
        s.*,
        CASE s.item
            WHEN 'customers' THEN 400 * nullif(n.installed_mva, 0)
            WHEN 'installed_mva' THEN nullif(n.customers, 0) / 400
        END AS by_supply,
        coalesce(
            by_supply,
            e.guess * CASE s.item WHEN 'customers' THEN 50 WHEN 'installed_mva' THEN 1 / 8 ELSE 1 END
        ) AS guess,
        by_supply IS NULL AND NOT e.has_events AS is_upper_limit
    FROM current s
    JOIN networks n USING (operator, year, network)
    LEFT JOIN by_events e
        ON e.operator = s.operator AND e.year = s.year AND e.network = s.network
        AND e.item = if(s."table" = 'networks', 'cable', s.item)
),
series AS MATERIALIZED (
    SELECT
        *, hash(operator, network, item) AS series,
        misfit(amount, guess, is_upper_limit) AS misfit,
        coalesce(factor_between(amount, earlier_amount) >= 90, false) AS differs_from_earlier,
        coalesce(factor_between(amount, lag(amount) OVER by_year) >= 90, false) AS starts_level
    FROM guessed
    LEFT JOIN earlier_versions USING (operator, year, network, item)
    JOIN (SELECT source, arrived FROM sources) USING (source)
    WINDOW by_year AS (PARTITION BY operator, network, item ORDER BY year)
),
-- A level is a stretch of years without a step by a factor of 90.
stepped AS MATERIALIZED (
    SELECT *, count_if(starts_level) OVER (PARTITION BY series ORDER BY year) AS level_no
    FROM series
    WHERE series IN (SELECT series FROM series WHERE starts_level)
),
levels AS (
    SELECT
        series, level_no, count(*) AS n_years, median(amount) AS amount, median(misfit) AS misfit,
        min(arrived) AS arrived,
        arg_min({year: year, amount: amount, total: total, item: item}, year) AS first,
        arg_max({year: year, amount: amount, total: total, item: item}, year) AS last
    FROM stepped
    GROUP BY ALL
),
supported AS (
    SELECT l.*, count(*) FILTER (factor_between(l.amount, s.amount) < 10) AS agreeing_years
    FROM levels l
    JOIN stepped s USING (series)
    GROUP BY ALL
),
-- The higher a level's `suspicion`, the more likely it is wrong. Its fields are compared in order.
ranked AS MATERIALIZED (
    SELECT
        *,
        coalesce(
            (amount > lag(amount) OVER in_order) = (amount > lead(amount) OVER in_order)
                AND agreeing_years < lag(agreeing_years) OVER in_order,
            false
        ) AS is_between_agreeing,
        coalesce(misfit >= 100, false) AS is_absurd,
        (
            is_between_agreeing, is_absurd, agreeing_years = 1, coalesce(round(log10(misfit)), 0),
            arrived, level_no
        ) AS suspicion
    FROM supported
    WINDOW in_order AS (PARTITION BY series ORDER BY level_no)
),
-- Of two levels that follow each other, the more suspicious one is the wrong side.
steps AS (
    SELECT
        wrong.*, sound.level_no AS sound_level_no,
        if(wrong.level_no < sound.level_no, wrong.last, wrong.first) AS wrong_side,
        if(wrong.level_no < sound.level_no, sound.first, sound.last) AS right_side
    FROM ranked wrong
    JOIN ranked sound ON sound.series = wrong.series AND abs(sound.level_no - wrong.level_no) = 1
    WHERE wrong.suspicion > sound.suspicion
),
wrong_levels AS (
    SELECT series, level_no, right_side
    FROM (SELECT *, factor_between(wrong_side.amount, right_side.amount) AS step FROM steps)
    WHERE is_material(
            wrong_side.item, wrong_side.amount, right_side.amount, wrong_side.total, right_side.total
        )
        -- A sale can leave any part of a network. But a factor of about 1,000 is a wrong unit, and
        -- one of about 100 in a single year is a lost decimal mark.
        AND (
            step BETWEEN 500 AND 2000 OR is_absurd
            OR (n_years = 1 AND (is_between_agreeing OR step <= 125))
        )
    QUALIFY row_number() OVER (PARTITION BY series, level_no ORDER BY sound_level_no) = 1
),
jumps AS (
    SELECT
        "table", operator, year, network, item, amount, source, source_row,
        amount / right_side.amount AS factor, right_side.amount AS right_amount,
        right_side.year AS right_year
    FROM stepped
    JOIN wrong_levels USING (series, level_no)
    UNION ALL
    -- A new version is reported if it fits worse than the one it replaces, and no other year agrees.
    SELECT
        "table", operator, year, network, item, amount, source, source_row, amount / earlier_amount,
        earlier_amount, year
    FROM series s
    WHERE differs_from_earlier AND is_material(item, amount, earlier_amount, total, earlier_total)
        AND round(log10(misfit)) > round(log10(misfit(earlier_amount, guess, is_upper_limit)))
        AND NOT EXISTS (
            FROM series other
            WHERE other.series = s.series AND NOT other.differs_from_earlier
                AND factor_between(other.amount, s.amount) < 10
        )
),
-- Without another year to compare, ask whether the length would cause a hundred times the events.
lengths AS (
    SELECT
        operator, year, network, sum(exposure) AS km, sum(n) AS n, sum(by_others) AS by_others,
        sum(other_n) AS other_n
    FROM expected_parts
    WHERE "table" = 'disturbances' AND item IN ('cable', 'overhead_line')
    GROUP BY ALL
),
overlong AS (
    SELECT l.*, by_others / (n + 0.5) AS factor
    FROM lengths l
    WHERE other_n >= 5 AND by_others >= 100 * (n + 2) AND NOT EXISTS (
        FROM lengths vouching
        WHERE vouching.operator = l.operator AND vouching.network = l.network
            AND vouching.km > l.km / 3 AND vouching.by_others < 10 * vouching.n
    )
    -- If there is no event at all, the list of events may just be missing.
    AND (n > 0 OR km >= 20000)
),
too_small AS (FROM guessed WHERE "table" = 'networks' AND guess >= 100 * amount),
-- Most interruptions cannot hit more customers than there are.
undersupplied AS (
    SELECT i.operator, i.year, unnest(['customers', 'installed_mva']) AS item,
        unnest([median(i.customers), median(mva)]) AS usual,
        unnest([sum(i.customers), sum(mva)]) AS interrupted
    FROM interruptions i
    SEMI JOIN too_small USING (operator, year)
    WHERE NOT planned
    GROUP BY i.operator, i.year
    HAVING count(*) >= 3
)
FROM jumps
UNION ALL
SELECT s."table", operator, year, network, item, amount, source, source_row, factor, NULL, NULL
FROM overlong
JOIN network_stocks s USING (operator, year, network)
WHERE item IN ('cable', 'overhead_line')
UNION ALL
SELECT
    s."table", operator, year, network, item, amount, source, source_row, amount / guess, NULL, NULL
FROM too_small s
JOIN undersupplied USING (operator, year, item)
WHERE usual > total OR interrupted > 20 * total;

-- `a` and `b` are two years of a series, each with its `year`, `amount` and `weighted` amount.
CREATE OR REPLACE TEMP MACRO amount_ratio(a, b) AS least(
    factor_between(a.amount + 1e-9, b.amount + 1e-9),
    factor_between(a.weighted + 1e-9, b.weighted + 1e-9)
);

-- Building and dismantling do not add a quarter or remove a fifth in one year, unless the amount is
-- small. Each year in between allows a further 5 %.
CREATE OR REPLACE TEMP MACRO has_jumped(a, b) AS
    abs(a.amount - b.amount) >= 20 AND amount_ratio(a, b) >= 1.2 + 0.05 * abs(a.year - b.year);
