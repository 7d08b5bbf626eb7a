-- One number for a delivery. Joins on it are quick, and a missing year does not break them.
CREATE OR REPLACE TEMP MACRO delivery_of(table_name, operator, year) AS
    hash(table_name, operator, year::BIGINT);

-- The value of the column `evidence`, for a finding that was judged against one other delivery.
CREATE OR REPLACE TEMP MACRO evidence_of(table_name, operator, year) AS CASE
    WHEN table_name IS NOT NULL THEN [{"table": table_name, operator: operator, year: year::BIGINT}]
END;

-- The delivery that gives the size against which a list's number of events is judged.
CREATE OR REPLACE TEMP MACRO size_evidence(table_name, operator, year) AS CASE table_name
    WHEN 'disturbances' THEN evidence_of('inventory', operator, year)
    WHEN 'interruptions' THEN evidence_of('networks', operator, year)
    ELSE evidence_of('populations', operator, NULL)
END;

-- An aggregate that gives the column `source_rows`. It skips rows without a source.
CREATE OR REPLACE TEMP MACRO first_rows(source, source_row) AS
    min(CASE WHEN source IS NOT NULL THEN {source: source, source_row: source_row} END, 1001);

-- The tables whose rows are events with a date.
CREATE OR REPLACE TEMP MACRO is_list(table_name) AS
    table_name IN ('disturbances', 'interruptions', 'damages');

CREATE OR REPLACE TEMP MACRO has_time_of_day(moment) AS moment::TIME <> TIME '00:00';

-- The figure that shows how much a table holds.
CREATE OR REPLACE TEMP MACRO size_figure(table_name) AS CASE
    WHEN is_list(table_name) THEN table_name
    WHEN table_name = 'inventory' THEN 'line_km'
    WHEN table_name = 'equipment' THEN 'equipment_km'
    WHEN table_name = 'networks' THEN 'customers'
END;

-- A name without letter case, umlauts, punctuation and legal form.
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

-- The larger of two positive numbers, divided by the smaller.
CREATE OR REPLACE TEMP MACRO factor_between(a, b) AS greatest(a / b, b / a);

-- By how many standard deviations a count lies above what was expected, or below if negative.
-- It is the signed root of the negative binomial deviance (McCullagh and Nelder 1989, §2.4.3).
-- `spread` is the squared coefficient of variation of the true mean around `expected`.
CREATE OR REPLACE TEMP MACRO surprise(n, expected, spread) AS sign(n - expected) * sqrt(greatest(0,
    2 * n * ln(greatest(n, 1e-9) / expected)
    - 2 * (n + 1 / spread) * ln((1 + n * spread) / (1 + expected * spread))
));

-- Whether a stock's damages contradict the other operators' rate. Operators differ a lot in which
-- damages they record, so their rates are taken to scatter by 80 %.
CREATE OR REPLACE TEMP MACRO is_unlike_others(n, expected, other_n) AS
    other_n >= 5 AND (abs(surprise(n, expected, 0.8 ^ 2)) > 3.5 OR (n = 0 AND expected >= 10));
