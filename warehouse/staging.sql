-- The audit needs these columns and tables in addition to the warehouse's own. Run this after those
-- exist.

-- The runs that first and last saw the file in the inbox. A file that comes back gets a new line.
ALTER TABLE sources ADD COLUMN IF NOT EXISTS arrived INTEGER;
ALTER TABLE sources ADD COLUMN IF NOT EXISTS last_seen INTEGER;

-- The operator as the file spells it, before any alias.
ALTER TABLE networks ADD COLUMN IF NOT EXISTS reported_as VARCHAR;
ALTER TABLE inventory ADD COLUMN IF NOT EXISTS reported_as VARCHAR;
ALTER TABLE equipment ADD COLUMN IF NOT EXISTS reported_as VARCHAR;
ALTER TABLE disturbances ADD COLUMN IF NOT EXISTS reported_as VARCHAR;
ALTER TABLE interruptions ADD COLUMN IF NOT EXISTS reported_as VARCHAR;
ALTER TABLE populations ADD COLUMN IF NOT EXISTS reported_as VARCHAR;
ALTER TABLE damages ADD COLUMN IF NOT EXISTS reported_as VARCHAR;
ALTER TABLE assets ADD COLUMN IF NOT EXISTS reported_as VARCHAR;

-- For each delivery that counts, all rows of the version that it replaced.
CREATE SCHEMA replaced;
CREATE TABLE replaced.networks AS FROM main.networks LIMIT 0;
CREATE TABLE replaced.inventory AS FROM main.inventory LIMIT 0;
CREATE TABLE replaced.equipment AS FROM main.equipment LIMIT 0;
CREATE TABLE replaced.disturbances AS FROM main.disturbances LIMIT 0;
CREATE TABLE replaced.interruptions AS FROM main.interruptions LIMIT 0;
CREATE TABLE replaced.populations AS FROM main.populations LIMIT 0;
CREATE TABLE replaced.damages AS FROM main.damages LIMIT 0;
CREATE TABLE replaced.assets AS FROM main.assets LIMIT 0;
CREATE TABLE replaced.weather AS FROM main.weather LIMIT 0;

-- A value is null where it does not apply or could not be read.
CREATE TABLE rejected_rows (
    "table" VARCHAR, operator VARCHAR, year BIGINT, source BIGINT, source_row BIGINT,
    network VARCHAR, component VARCHAR, amount DOUBLE
);

-- The register. It is empty if the workspace has none.
CREATE TABLE operators (
    operator VARCHAR, from_year BIGINT, to_year BIGINT, successor VARCHAR, folder VARCHAR,
    email VARCHAR, language VARCHAR
);

-- Deliveries that are held or excluded. They are not missing.
CREATE TABLE left_out ("table" VARCHAR, operator VARCHAR, year BIGINT);

-- One row: the year up to which deliveries are expected, and today's year.
CREATE TABLE round (last_year BIGINT, current_year BIGINT, is_year_chosen BOOLEAN);
