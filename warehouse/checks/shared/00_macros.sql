-- One number for a delivery. Joins on it are quick, and a missing year does not break them.
CREATE OR REPLACE TEMP MACRO delivery_of(table_name, operator, year) AS
    hash(table_name, operator, year::BIGINT);

-- The tables whose rows are events with a date.
CREATE OR REPLACE TEMP MACRO is_list(table_name) AS
    table_name IN ('disturbances', 'interruptions', 'damages');

CREATE OR REPLACE TEMP MACRO has_time_of_day(moment) AS moment::TIME <> TIME '00:00';

-- The figure that shows how much a table holds.
CREATE OR REPLACE TEMP MACRO size_figure(table_name) AS CASE
    WHEN is_list(table_name) THEN table_name
    WHEN table_name = 'inventory' THEN 'line_km'
    WHEN table_name = 'networks' THEN 'customers'
END;

-- A name without its case, umlauts, punctuation and legal form.
CREATE OR REPLACE TEMP MACRO folded(name) AS regexp_replace(
    regexp_replace(
        regexp_replace(
            strip_accents(replace(lower(name), 'ß', 'ss')),
            '\b(gmbh|mbh|ag|kg|co|eg|se)\b', '', 'g'
        ),
        '([aou])e', '\1', 'g'
    ),
    '[[:punct:][:space:]]', '', 'g'
);

-- How many times as large the larger of two positive numbers is.
CREATE OR REPLACE TEMP MACRO factor_between(a, b) AS greatest(a / b, b / a);

-- By how many standard deviations a count lies above what was expected, or below if negative.
-- It is the signed root of the negative binomial deviance (McCullagh and Nelder 1989, §2.4.3).
-- `spread` is the squared coefficient of variation of the true mean around `expected`.
CREATE OR REPLACE TEMP MACRO surprise(n, expected, spread) AS sign(n - expected) * sqrt(greatest(0,
    2 * n * ln(greatest(n, 1e-9) / expected)
    - 2 * (n + 1 / spread) * ln((1 + n * spread) / (1 + expected * spread))
));
