/*
severity: doubt
kind: wrong_scale
about: An amount such as 9999, or a build year of 1900, seems to stand for "unknown".
rule: >-
  A build year in any table is 1900 or earlier. Or an amount of 9,998 or more consists of nines or eights, and no other
  year is within 10 % of it.
text:
  en: "{{ measure }} is {{ value }} in {{ repeats|counted('row', 'rows') }}. That looks like a placeholder, but it counts as a real value.{% if n_rows > repeats %} In all, {{ n_rows }} values look like placeholders.{% endif %}"
  de: Unter „{{ measure|column(table) }}“ steht in {{ repeats|counted("Zeile", "Zeilen") }} der Wert {{ value }}. Das sieht nach einem Platzhalter aus, zählt aber als echter Wert.{% if n_rows > repeats %} Insgesamt betrifft das {{ n_rows }} Werte.{% endif %}
remedy:
  en: Give the real value or an estimate. Leave a build year blank if it is unknown.
  de: Bitte nennen Sie den tatsächlichen oder einen geschätzten Wert.
explains: [stock_jumps, few_events, many_events, part_without_events, population_unlikely,
  customers_twice, supply_implausible]
*/
WITH
amounts ("table", operator, year, source, source_row, measure, value, series) AS (
    SELECT 'inventory', operator, year, source, source_row, 'amount', amount,
        hash(network, component, subtype) FROM inventory
    UNION ALL SELECT 'networks', operator, year, source, source_row, 'customers', customers,
        hash(network) FROM networks
    UNION ALL SELECT 'networks', operator, year, source, source_row, 'installed_mva', installed_mva,
        hash(network) FROM networks
    UNION ALL SELECT 'populations', operator, NULL, source, source_row, 'amount', amount, 0
    FROM populations
    UNION ALL SELECT 'equipment', operator, year, source, source_row, 'amount', amount, hash(asset_id)
    FROM equipment
    WHERE amount >= 9000
),
-- A real amount can pass through such digits as it grows. Its other years are then close to it.
suspects AS (
    SELECT a.* EXCLUDE (series)
    FROM (FROM amounts WHERE value >= 9998 AND looks_like_placeholder(value)) a
    WHERE NOT EXISTS (
        FROM amounts b
        WHERE b.operator = a.operator AND b.measure = a.measure AND b.series = a.series
            AND b.year <> a.year
            AND b.value <> a.value AND abs(b.value - a.value) < 0.1 * a.value
    )
    UNION ALL
    SELECT 'damages', operator, year, source, source_row, measure, value
    FROM (
        FROM damages WHERE least(build_year, switch_build_year, refurbished_year) <= 1900
    ) UNPIVOT (value FOR measure IN (build_year, switch_build_year, refurbished_year))
    WHERE value <= 1900
    UNION ALL
    SELECT 'populations', operator, NULL, source, source_row, 'built_from', built_from
    FROM populations
    WHERE built_from <= 1900
    UNION ALL
    SELECT 'equipment', operator, year, source, source_row, if(built <= 1900, 'built', 'removed'),
        least(built, removed)
    FROM equipment
    WHERE least(built, removed) <= 1900
)
SELECT
    "table", operator, year, size_figure("table") AS figure, count(*) AS n_rows,
    first_rows(source, source_row) AS source_rows,
    unnest(arg_min(
        {source: source, source_row: source_row, measure: measure, repeats: repeats,
            value: trunc(value)::BIGINT::VARCHAR},
        (-repeats, source, source_row, measure)
    ))
FROM (
    SELECT *, count(*) OVER (PARTITION BY "table", operator, year, measure, value) AS repeats
    FROM suspects
)
GROUP BY "table", operator, year
