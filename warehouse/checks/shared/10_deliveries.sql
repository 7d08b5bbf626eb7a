-- The rows of all input tables in one shape, so that one check covers them all. They are not
-- stored in this shape, because reading them again is quicker and needs no memory.
--
--   id       what names the row within its delivery. An interruption has only its values for that.
--   place    where it happened.
--   detail   all its other values, except for its operator, date and id.
--   item     the component, level or form.
--   is_rare  date and detail are so exact that no other list has them by chance.
CREATE OR REPLACE TEMP MACRO events_in(schema_name) AS TABLE
SELECT delivery_of("table", operator, year) AS delivery, *
FROM (
    SELECT
        'disturbances' AS "table", operator, year, reported_as, source, source_row,
        start AS moment, network, component AS item, subtype, NULL::DOUBLE AS amount,
        hash(disturbance_id, location_no) AS id,
        hash(network, component, subtype, location_no) AS place,
        hash(cause, failure_type, component, subtype, outage_h) AS detail,
        minute(start) <> 0 OR (has_time_of_day(start) AND outage_h IS NOT NULL) AS is_rare
    FROM query_table(schema_name || '.disturbances')
    UNION ALL
    SELECT
        'interruptions', operator, year, reported_as, source, source_row,
        start, network, level, NULL, NULL,
        hash(network, disturbance_id, minutes, customers, mva),
        hash(network, level, planned),
        hash(minutes, planned, cause, level, customers, mva),
        true
    FROM query_table(schema_name || '.interruptions')
    UNION ALL
    SELECT
        'damages', operator, year, reported_as, source, source_row,
        date::TIMESTAMP, NULL, subsystem, subtype, NULL,
        hash(damage_id),
        hash(subsystem, location, subtype, build_year),
        hash(subsystem, location, subtype, build_year, cause, effect, occasion, outage_h,
            measure_cost_eur),
        build_year IS NOT NULL OR measure_cost_eur IS NOT NULL
    FROM query_table(schema_name || '.damages')
);

CREATE OR REPLACE TEMP MACRO rows_in(schema_name) AS TABLE
FROM events_in(schema_name)
UNION ALL
SELECT delivery_of("table", operator, year), *
FROM (
    SELECT
        'networks' AS "table", operator, year, reported_as, source, source_row,
        NULL, network, NULL, NULL, NULL,
        hash(network), NULL, hash(network, voltage_kv, neutral, customers, installed_mva), NULL
    FROM query_table(schema_name || '.networks')
    UNION ALL
    SELECT
        'inventory', operator, year, reported_as, source, source_row,
        NULL, network, component, subtype, amount,
        hash(network, component, subtype), NULL, hash(component, subtype, amount), NULL
    FROM query_table(schema_name || '.inventory')
    UNION ALL
    SELECT
        'equipment', operator, year, reported_as, source, source_row,
        NULL, network, subsystem, subtype, coalesce(amount, 1),
        hash(asset_id), NULL, hash(subsystem, location, subtype, built, amount), NULL
    FROM query_table(schema_name || '.equipment')
    UNION ALL
    SELECT
        'populations', operator, NULL, reported_as, source, source_row,
        NULL, NULL, subsystem, subtype, amount,
        hash(subsystem, location, subtype, built_from), NULL,
        hash(subsystem, location, subtype, built_from, amount), NULL
    FROM query_table(schema_name || '.populations')
    UNION ALL
    SELECT
        'assets', operator, NULL, reported_as, source, source_row,
        NULL, NULL, subsystem, subtype, NULL,
        hash(asset_id), NULL, hash(subsystem, location, subtype, entry_age, exit_age, failed), NULL
    FROM query_table(schema_name || '.assets')
    UNION ALL
    SELECT
        'weather', station, year, station, source, source_row,
        date::TIMESTAMP, NULL, NULL, NULL, NULL,
        hash(date), NULL, hash(month(date), day(date), thunderstorm, storm), NULL
    FROM query_table(schema_name || '.weather')
);

-- What each source gives to each delivery. Equal `content` means equal rows, except for ids and dates.
CREATE OR REPLACE TEMP TABLE portions AS
SELECT
    p.*, s.file, s.sha256, s.arrived, s.last_seen,
    dense_rank() OVER (ORDER BY s.arrived, s.file, s.source) AS position,
    sum(n_rows) OVER (PARTITION BY p."table", p.source)::BIGINT AS rows_in_source
FROM (
    SELECT
        delivery, "table", operator, year, reported_as, source,
        count(*) AS n_rows, min(source_row) AS source_row, sum(detail) AS content
    FROM rows_in('main')
    GROUP BY ALL
) p
JOIN sources s USING (source);

-- The deliveries that count, each with the source that came last.
CREATE OR REPLACE TEMP TABLE delivered AS
SELECT
    delivery, "table", operator, year,
    sum(n_rows)::BIGINT AS n_rows, sum(content) AS content, count(DISTINCT source) AS n_sources,
    arg_max(source, position) AS source, arg_max(file, position) AS file, max(arrived) AS arrived
FROM portions
GROUP BY delivery, "table", operator, year;

CREATE OR REPLACE TEMP TABLE replaced_portions AS
SELECT p.*, s.file, s.sha256, s.arrived
FROM (
    SELECT
        delivery, "table", operator, year, reported_as, source,
        count(*) AS n_rows, sum(detail) AS content
    FROM rows_in('replaced')
    GROUP BY ALL
) p
JOIN sources s USING (source);

-- 30_replacements.sql fills this if anything was replaced. Checks read it in either case.
CREATE OR REPLACE TEMP TABLE foreign_replacements (
    delivery UBIGINT, "table" VARCHAR, operator VARCHAR, year BIGINT, source BIGINT,
    names VARCHAR[], old_names VARCHAR[], old_files VARCHAR[]
);

CREATE OR REPLACE TEMP VIEW portions_in_folders AS
FROM portions WHERE "table" <> 'weather' AND contains(file, '/');

-- Files that counted before under another name. Excluding them would drop the earlier data too.
CREATE OR REPLACE TEMP VIEW renamed_sources AS
SELECT later.source
FROM sources later
JOIN sources earlier
    ON earlier.sha256 = later.sha256 AND earlier.file <> later.file
        AND earlier.arrived < later.arrived
WHERE earlier.source NOT IN (SELECT source FROM portions);

-- A few rows of one year in a file that is about another. Rows far from that year need stronger
-- evidence, because a small operator's file may hold two years.
CREATE OR REPLACE TEMP TABLE stray_deliveries AS
WITH
main_years AS (
    SELECT
        "table", source, operator, arg_max(year, (n_rows, year)) AS main_year,
        max(n_rows) AS main_rows, count(*) FILTER (n_rows > 3) AS full_years
    FROM portions
    WHERE is_list("table")
    GROUP BY ALL
),
few AS (
    SELECT d.*, m.main_year, m.main_rows, m.full_years
    FROM delivered d
    JOIN main_years m USING ("table", source, operator)
    WHERE d.n_rows <= 3 AND d.n_sources = 1 AND d.n_rows < m.main_rows
)
SELECT
    delivery, "table", operator, year, source, min(source_row) AS source_row, n_rows,
    main_year, main_rows,
    main_rows >= 3 * n_rows AND bool_and(
        moment::DATE BETWEEN make_date(main_year, 1, 1) - 3 AND make_date(main_year, 12, 31) + 3
    ) OR (full_years = 1 AND main_rows >= 10 * n_rows) AS is_clear
FROM (SELECT delivery, source, source_row, moment FROM events_in('main'))
JOIN few USING (delivery, source)
GROUP BY delivery, "table", operator, year, source, n_rows, main_year, main_rows, full_years;

-- Future years that do not follow a year with data.
CREATE OR REPLACE TEMP TABLE isolated_years AS
WITH years AS (SELECT DISTINCT year FROM delivered WHERE "table" <> 'weather' AND year IS NOT NULL)
SELECT year, earlier_year
FROM (SELECT year, lag(year) OVER (ORDER BY year) AS earlier_year FROM years), round
WHERE year > current_year AND earlier_year < year - 1 AND NOT is_year_chosen;

-- Lists in several sources that are not simply split by network, form or time of year.
CREATE OR REPLACE TEMP TABLE contested_deliveries AS
WITH
split AS MATERIALIZED (
    SELECT delivery, source, network, item, moment, n_rows
    FROM events_in('main')
    JOIN (SELECT delivery, n_rows FROM delivered WHERE n_sources > 1 AND is_list("table"))
        USING (delivery)
),
spans AS (
    SELECT delivery, network, item, min(moment) AS first_moment, max(moment) AS last_moment
    FROM split
    GROUP BY delivery, network, item, source
)
SELECT delivery
FROM spans
QUALIFY first_moment <= lag(last_moment) OVER (
    PARTITION BY delivery, network, item ORDER BY first_moment, last_moment
)
UNION
SELECT delivery
FROM (
    SELECT delivery, n_rows FROM split
    GROUP BY delivery, n_rows, moment HAVING min(source) < max(source)
)
GROUP BY delivery, n_rows
HAVING count(*) >= greatest(5, n_rows / 10);
