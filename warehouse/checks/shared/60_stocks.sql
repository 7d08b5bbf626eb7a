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
-- Small amounts are equal by chance. The tolerance is for rounding, and for a part that is not
-- listed.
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

-- Which amounts are off by a hundred or more? A tenth is allowed for what really changed.
CREATE OR REPLACE TEMP TABLE stocks_off_scale AS
WITH
-- The version that a delivery replaces is a yardstick like any other year.
versions AS (
    SELECT *, false AS is_replaced FROM network_stocks
    UNION ALL BY NAME
    SELECT
        operator, year, network, item, sum(amount) AS amount, min(source) AS source,
        true AS is_replaced
    FROM (
        SELECT operator, year, network, component AS item, amount, source FROM replaced.inventory
        UNION ALL SELECT operator, year, network, 'customers', customers, source
        FROM replaced.networks
        UNION ALL SELECT operator, year, network, 'installed_mva', installed_mva, source
        FROM replaced.networks
    )
    WHERE amount > 0
    GROUP BY ALL
),
totals AS (
    SELECT operator, year, item, is_replaced, sum(amount) AS total FROM versions GROUP BY ALL
),
uneven AS (
    SELECT operator, network, item FROM versions
    GROUP BY ALL HAVING max(amount) >= 90 * min(amount)
),
-- What an amount should be, roughly, by something that does not depend on it.
by_events AS (
    SELECT
        operator, network, item, sum(n + 0.5) * median(exposure / by_others) / count(*) AS guess
    FROM expected_parts
    WHERE "table" = 'disturbances' AND (item = 'cable' OR operator IN (SELECT operator FROM uneven))
    GROUP BY operator, network, item
),
-- A line's kilometre serves some 50 customers, and an MVA some 400.
guesses AS (
    SELECT s.operator, s.year, s.network, s.item, CASE s.item
        WHEN 'customers' THEN coalesce(400 * nullif(n.installed_mva, 0), 50 * km.guess)
        WHEN 'installed_mva' THEN coalesce(nullif(n.customers, 0) / 400, km.guess / 8)
        ELSE own.guess
    END AS guess
    FROM network_stocks s
    JOIN networks n USING (operator, year, network)
    LEFT JOIN by_events own USING (operator, network, item)
    LEFT JOIN by_events km ON km.operator = s.operator AND km.network = s.network
        AND km.item = 'cable'
    WHERE s."table" = 'networks' OR s.operator IN (SELECT operator FROM uneven)
),
series AS (
    SELECT s.*, total, arrived, guess
    FROM versions s
    JOIN uneven USING (operator, network, item)
    JOIN totals USING (operator, year, item, is_replaced)
    JOIN guesses USING (operator, year, network, item)
    JOIN sources USING (source)
),
-- Of a network's years the most credible one is taken as right, or else the first to arrive.
anchored AS (
    SELECT
        *, first_value(amount) OVER credible AS right_amount,
        first_value(year) OVER credible AS right_year,
        first_value(total) OVER credible AS right_total
    FROM series
    WINDOW credible AS (
        PARTITION BY operator, network, item
        ORDER BY round(log10(factor_between(amount, guess))), is_replaced, arrived, year
    )
),
jumps AS (
    SELECT *, amount / right_amount AS factor
    FROM anchored
    -- Equipment that moves between networks, or a line that grows from next to nothing, is no slip.
    WHERE NOT is_replaced AND factor_between(amount, right_amount) >= 90
        AND factor_between(total, right_total) >= 1.25
        AND greatest(amount, right_amount) >= if(item = 'installed_mva', 10, 100)
),
-- Where no other year can tell, the events do: the length would bring a hundred times as many.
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
    -- Without any event, its list may just be missing.
    AND (n > 0 OR km >= 20000)
),
too_small AS (
    FROM versions
    JOIN totals USING (operator, year, item, is_replaced)
    JOIN guesses USING (operator, year, network, item)
    WHERE "table" = 'networks' AND guess >= 100 * amount
),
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
SELECT
    "table", operator, year, network, item, amount, source, source_row, factor, right_amount,
    right_year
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

-- A fifth less or a quarter more is beyond what building and dismantling do in a year, unless the
-- amount is small. Each year that lies between allows a further 5 %.
CREATE OR REPLACE TEMP MACRO has_jumped(a, b) AS
    abs(a.amount - b.amount) >= 20
    AND least(
        factor_between(a.amount + 1e-9, b.amount + 1e-9),
        factor_between(a.weighed + 1e-9, b.weighed + 1e-9)
    )
        >= 1.2 + 0.05 * abs(a.year - b.year);
