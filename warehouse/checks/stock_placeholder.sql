/*
severity: doubt
kind: wrong_scale
about: An amount such as 9999, or a build year of 1900, seems to stand for "unknown".
text:
  en: "{{ measure }} is {{ value }} in {{ repeats|counted('row', 'rows') }}. That looks like a placeholder, but it counts as a real value."
  de: Unter „{{ measure|column(table) }}“ steht in {{ repeats|counted("Zeile", "Zeilen") }} der Wert {{ value }}. Das sieht nach einem Platzhalter aus, zählt aber als echter Wert.
remedy:
  en: Ask for the real value, or an estimate.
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
),
-- A real amount passes through such digits as it grows, and is then near its other years'.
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
    SELECT 'damages', operator, year, source, source_row, 'build_year', build_year
    FROM damages
    WHERE build_year <= 1900
)
SELECT
    "table", operator, year, size_figure("table") AS figure, count(*) AS repeats,
    unnest(arg_min(
        {source: source, source_row: source_row, measure: measure,
            value: trunc(value)::BIGINT::VARCHAR},
        (source, source_row, measure)
    ))
FROM suspects
GROUP BY "table", operator, year
