/*
severity: doubt
kind: wrong_scale
about: An operator's equipment, customers or installed power change sharply from one year to the next.
rule: >-
  An amount changes by a factor of 1.25 and by 20 units, because building changes only a few per cent a year. A year that differs from both
  its neighbours is reported, and so are two equal years after which the old amount returns within 10 %. Any other change is one finding in its year. It is
  a note if the next year confirms it and the number of events does not contradict it. Added networks and registered mergers may add any amount.
text:
  en: >-
    {{ operator }} has {{ amount }} for {{ item }} in {{ year }}, and {{ beside_amount }} in {{ beside_year|plain }}.
    {%- if severity == "note" %} Later years confirm the change.{% elif after_year %} In {{ after_year|plain }} it has {{ after_amount }}.{% endif %}
    {%- if also_years %} The number of events has not changed with it.{% endif %}
  de: >-
    {{ operator }} meldet unter „{{ item|code("inventory", "component")|column("networks") }}“ {{ amount }} für {{ year }},
    aber {{ beside_amount }} für {{ beside_year|plain }}.
    {%- if severity == "note" %} Die Folgejahre bestätigen die Änderung.{% elif after_year %} {{ after_year|plain }} sind es {{ after_amount }}.{% endif %}
    {%- if also_years %} Die Zahl der Ereignisse hat sich nicht entsprechend geändert.{% endif %}
remedy:
  en: "{% if severity != 'note' %}Check the unit, and that no row is missing or listed twice. Accept it if networks were bought or sold.{% endif %}"
  de: "{% if severity != 'note' %}Bitte prüfen Sie die Einheit, und ob Zeilen fehlen oder doppelt stehen. Wurden Netze übernommen oder abgegeben, teilen Sie das bitte mit.{% endif %}"
explains: [stock_jumps, few_events, many_events, part_without_events, subtype_without_inventory,
  more_than_supplied, supply_implausible, disturbances_not_listed]
*/
WITH
-- A year in which another check has found a wrong amount is not compared.
years AS (
    SELECT "table", operator, year, source
    FROM delivered
    ANTI JOIN stocks_off_scale USING ("table", operator, year)
    ANTI JOIN (SELECT 'inventory' AS "table", operator, year FROM totals_beside_parts)
        USING ("table", operator, year)
    -- A year after the release's year may have been delivered only in part.
    WHERE "table" IN ('networks', 'inventory') AND year <= (SELECT last_year FROM round)
),
-- A network that is converted in mid-year has two rows, so amounts are also weighted by months.
totals AS (
    SELECT
        "table", operator, year, item, sum(amount) AS amount,
        sum(amount * months_observed / 12) AS weighted,
        sum(amount) FILTER (year > first_year) AS in_old_networks
    FROM (
        SELECT *, min(year) OVER (PARTITION BY operator, network) AS first_year FROM network_stocks
    )
    GROUP BY ALL
),
series AS MATERIALIZED (
    SELECT
        "table", operator, item, year, in_old_networks, hash("table", operator, item) AS series,
        {year: year, amount: coalesce(amount, 0), weighted: coalesce(weighted, 0), source: source}
            AS this,
        lag(this) OVER by_year AS previous, lead(this) OVER by_year AS next
    FROM years
    JOIN (SELECT DISTINCT "table", operator, item FROM totals) USING ("table", operator)
    -- Where an equipment list has taken over an item, the inventory rightly lacks it.
    ANTI JOIN (
        SELECT 'inventory' AS "table", operator, year, component AS item
        FROM full_inventory
        WHERE is_from_list
    ) USING ("table", operator, year, item)
    LEFT JOIN totals USING ("table", operator, year, item)
    WINDOW by_year AS (PARTITION BY "table", operator, item ORDER BY year)
),
-- A year that lies above or below both its neighbours, and how many years agree with it.
peaks AS MATERIALIZED (
    SELECT p.*, count(*) FILTER (amount_ratio(p.this, other.this) < 1.25) AS agreeing_years
    FROM series p
    JOIN series other USING (series)
    WHERE has_jumped(p.previous, p.this) AND has_jumped(p.this, p.next)
        AND (p.this.amount > p.previous.amount) = (p.this.amount > p.next.amount)
    GROUP BY ALL
),
-- Most years are right. So a year is not reported if it only stands out next to a rarer amount.
suspects AS MATERIALIZED (
    FROM peaks p
    ANTI JOIN peaks rarer
        ON rarer.series = p.series AND rarer.year IN (p.previous.year, p.next.year)
        AND rarer.agreeing_years < p.agreeing_years
),
other_years AS (
    SELECT
        * REPLACE (lag(this) OVER by_year AS previous, lead(this) OVER by_year AS next),
        lead(this, 2) OVER by_year AS second_next
    FROM series
    ANTI JOIN suspects USING (series, year)
    WINDOW by_year AS (PARTITION BY series ORDER BY year)
),
steps AS (
    SELECT
        *,
        -- An error that is repeated gives the same amount twice, and then the old amount returns.
        coalesce(
            amount_ratio(this, next) < 1.05 AND has_jumped(next, second_next)
                AND amount_ratio(previous, second_next) < 1.1,
            false
        ) AS ends_after_two_years,
        -- The next year is nearer to the new amount, or at least far from the old one too.
        coalesce(amount_ratio(this, next) < amount_ratio(previous, next) OR has_jumped(previous, next), false)
            AND NOT ends_after_two_years AS has_lasted
    FROM other_years s
    WHERE previous.amount > 0 AND has_jumped(previous, this)
        AND NOT (this.amount > previous.amount AND (
            coalesce(in_old_networks / previous.amount BETWEEN 0.8 AND 1.25, false)
            OR EXISTS (
                FROM operators o
                WHERE o.successor = s.operator
                    AND coalesce(o.to_year BETWEEN previous.year AND s.year, true)
            )
        ))
    -- The return to the old amount is not a second change.
    QUALIFY year IS DISTINCT FROM lag(CASE WHEN ends_after_two_years THEN second_next.year END)
        OVER (PARTITION BY series ORDER BY year)
),
-- A wrong amount can last too. Then the years that have it show too few or too many events.
odd_counts AS (
    SELECT
        if("table" = 'disturbances', 'inventory', 'networks') AS "table", operator,
        has_few_events, list(year ORDER BY year) AS odd_years
    FROM expected_counts
    WHERE "table" <> 'damages' AND own_years > 0 AND (has_few_events OR has_many_events)
    GROUP BY ALL
),
judged_steps AS (
    SELECT
        s.*, odd_years,
        coalesce(NOT list_contains(odd_years, year), false) AS blames_previous
    FROM steps s
    LEFT JOIN odd_counts o
        ON o."table" = s."table" AND o.operator = s.operator AND has_lasted
        AND stock_figure(item) <> 'pieces'
        AND if(
            has_few_events = (this.amount > previous.amount),
            list_contains(odd_years, year),
            list_contains(odd_years, previous.year) AND NOT list_contains(odd_years, year)
        )
),
found AS (
    SELECT
        "table", operator, item, 'doubt' AS severity, this AS odd, previous AS beside, next AS after,
        [year] AS years, NULL::BIGINT[] AS also_years
    FROM suspects
    UNION ALL
    SELECT
        "table", operator, item, if(has_lasted AND odd_years IS NULL, 'note', 'doubt'),
        if(blames_previous, previous, this), if(blames_previous, this, previous),
        CASE WHEN ends_after_two_years THEN second_next END,
        if(ends_after_two_years, [year, next.year], [if(blames_previous, previous.year, year)]),
        odd_years
    FROM judged_steps
)
SELECT
    "table", operator, odd.year AS year, years, also_years, severity, odd.source AS source,
    evidence_of("table", operator, beside.year) AS evidence, stock_figure(item) AS figure,
    beside.amount / nullif(odd.amount, 0) - 1 AS effect, item, odd.amount AS amount,
    beside.amount AS beside_amount, beside.year AS beside_year,
    after.amount AS after_amount, after.year AS after_year
FROM found
QUALIFY row_number() OVER (
    PARTITION BY "table", operator, odd.year
    ORDER BY severity, stock_figure(item) = 'pieces',
        round(abs(odd.amount - beside.amount), 3) DESC, item, beside.year
) = 1
