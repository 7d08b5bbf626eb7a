/*
severity: doubt
kind: wrong_scale
about: An operator's equipment, customers or power change by a fifth or more from one year to the next.
text:
  en: "{{ operator }} has {{ amount }} for {{ item }} in {{ year }}, and {{ beside_amount }} in {{ beside_year|plain }}."
  de: >-
    {{ operator }} meldet unter „{{ item|code("inventory", "component")|column("networks") }}“ {{ amount }} für {{ year }},
    aber {{ beside_amount }} für {{ beside_year|plain }}.
remedy:
  en: Check that no row is missing or listed twice, and the unit. Accept it if networks were bought or sold.
  de: Bitte prüfen Sie die Einheit, und ob Zeilen fehlen oder doppelt stehen. Wurden Netze übernommen oder abgegeben, teilen Sie das bitte mit.
explains: [stock_jumps, few_events, many_events, part_without_events, subtype_without_inventory,
  more_than_supplied, supply_implausible, disturbances_not_listed]
*/
WITH
-- A year with a slip that is known by its name is no yardstick.
years AS (
    SELECT "table", operator, year, source, arrived
    FROM delivered
    ANTI JOIN stocks_off_scale USING ("table", operator, year)
    ANTI JOIN (SELECT 'inventory' AS "table", operator, year FROM totals_beside_parts)
        USING ("table", operator, year)
    -- A coming year may be there in part.
    WHERE "table" IN ('networks', 'inventory') AND year <= (SELECT last_year FROM round)
),
-- A network that is converted in mid-year stands in two rows, so amounts are also weighed by
-- months.
totals AS (
    SELECT
        "table", operator, year, item, sum(amount) AS amount,
        sum(amount * months_observed / 12) AS weighed,
        sum(amount) FILTER (year > first_year) AS in_old_networks
    FROM (
        SELECT *, min(year) OVER (PARTITION BY operator, network) AS first_year FROM network_stocks
    )
    GROUP BY ALL
),
series AS (
    SELECT
        y.*, item, in_old_networks,
        {year: y.year, amount: coalesce(amount, 0), weighed: coalesce(weighed, 0), arrived: arrived,
            source: source} AS this,
        lag(this) OVER by_year AS previous, lag(this, 2) OVER by_year AS before_previous,
        lead(this) OVER by_year AS next
    FROM years y
    JOIN (SELECT DISTINCT "table", operator, item FROM totals) USING ("table", operator)
    LEFT JOIN totals USING ("table", operator, year, item)
    WINDOW by_year AS (PARTITION BY "table", operator, item ORDER BY year)
),
jumps AS (
    SELECT
        *,
        -- A first year that stands alone against the next two is the odd one.
        coalesce(
            before_previous IS NULL AND previous.arrived >= next.arrived
                AND NOT has_jumped(this, next), false
        )
            AS blames_previous
    FROM series
    WHERE previous.amount > 0 AND has_jumped(previous, this)
        -- A return to what was before is the end of a slip.
        AND coalesce(has_jumped(before_previous, this), true)
        -- Growth by further networks, or by a merger that the register knows, is no slip.
        AND NOT (this.amount > previous.amount AND (
            coalesce(in_old_networks / previous.amount BETWEEN 0.8 AND 1.25, false)
            OR EXISTS (
                FROM operators o
                WHERE o.successor = series.operator
                    AND coalesce(o.to_year BETWEEN previous.year AND series.year, true)
            )
        ))
),
blamed AS (
    SELECT
        "table", operator, item, if(blames_previous, previous, this) AS odd,
        if(blames_previous, this, previous) AS beside
    FROM jumps
)
SELECT
    "table", operator, odd.year AS year, odd.source AS source, stock_figure(item) AS figure,
    beside.amount / nullif(odd.amount, 0) - 1 AS effect, item, odd.amount AS amount,
    beside.amount AS beside_amount, beside.year AS beside_year
FROM blamed
QUALIFY row_number() OVER (
    PARTITION BY "table", operator, odd.year
    ORDER BY stock_figure(item) = 'pieces', round(abs(odd.amount - beside.amount), 3) DESC, item
) = 1
