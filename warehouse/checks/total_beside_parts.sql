/*
severity: doubt
kind: counted_twice
about: A row is the sum of other rows, and is added to them.
rule: >-
  The sum agrees within 2 % for subtypes, 1 % for build years and 0.05 % for networks, and exactly for interruptions.
  The more rows could match by chance, the closer it must be.
text:
  en: This row has {{ total }}, and the rows that it seems to sum up have {{ parts }}. All of them are added up.
  de: Diese Zeile nennt {{ total }}. Das ist wohl die Summe anderer Zeilen, die zusammen {{ parts }} ergeben. Alle werden addiert.
remedy:
  en: Remove the total. Accept it if the row is not a total.
  de: Bitte streichen Sie die Summenzeile, oder teilen Sie mit, dass sie für sich steht.
explains: [stock_jumps, few_events, many_events, part_without_events, population_unlikely,
  customers_twice, value_outlier, more_than_supplied, network_twice]
*/
WITH
-- Compare each network with the sum of the others. Customers and lengths are rarely equal by chance.
of_networks AS (
    SELECT
        *, sum(amount) OVER same - amount AS parts, count(*) OVER same AS n_rows
    FROM network_stocks
    WHERE item IN ('customers', 'cable', 'overhead_line') AND months_observed = 12
    WINDOW same AS (PARTITION BY operator, year, item)
),
-- Compare a row without build years, or with all of them, with the sum of the other rows.
of_cohorts AS (
    SELECT
        *, sum(amount) OVER same - amount AS parts, count(*) OVER same AS n_rows,
        built_from IS NULL
            OR (
                built_from = min(built_from) OVER same AND built_to >= max(built_from) OVER same
            ) AS spans_all
    FROM populations
    WINDOW same AS (PARTITION BY operator, subsystem, location, subtype)
),
of_interruptions AS (
    SELECT
        operator, year, max(customers) AS amount, sum(customers) - max(customers) AS parts,
        count(customers) AS n_rows,
        arg_max(source, customers) AS source, arg_max(source_row, customers) AS source_row
    FROM interruptions
    GROUP BY operator, year
),
totals ("table", operator, year, source, source_row, total, parts, effect) AS (
    SELECT 'inventory', operator, year, source, source_row, total, parts, -0.5
    FROM totals_beside_parts
    UNION ALL
    SELECT "table", operator, year, source, source_row, amount, parts, -0.5
    FROM of_networks
    WHERE n_rows >= 3 AND amount >= 100 AND abs(amount - parts) <= 0.0005 * amount
    UNION ALL
    SELECT 'populations', operator, NULL, source, source_row, amount, parts, -0.5
    FROM of_cohorts
    WHERE spans_all AND n_rows >= 3 AND amount >= 10 AND abs(amount - parts) <= 0.01 * amount
    UNION ALL
    SELECT 'interruptions', operator, year, source, source_row, amount, parts, NULL
    FROM of_interruptions
    WHERE n_rows >= 5 AND amount = parts AND amount >= 100
)
SELECT
    totals.*, source_rows,
    if("table" = 'interruptions', 'unavailability_min', size_figure("table")) AS figure
FROM totals
JOIN (
    SELECT delivery_of("table", operator, year) AS delivery, first_rows(source, source_row) AS source_rows
    FROM totals
    GROUP BY ALL
) places ON delivery = delivery_of("table", operator, year)
QUALIFY row_number() OVER (
    PARTITION BY "table", operator, year ORDER BY total DESC, source, source_row
) = 1
