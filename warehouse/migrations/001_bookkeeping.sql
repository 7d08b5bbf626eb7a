-- The tables of delivered rows are not here: each load derives them from the schemas.

CREATE TABLE format (version INTEGER NOT NULL);

-- A second copy of archive/ledger.json.
CREATE TABLE ledger (content VARCHAR NOT NULL);

-- Where rows came from. Each table of rows has `source` and `source_row`.
CREATE TABLE sources (
    source INTEGER NOT NULL,
    file VARCHAR NOT NULL,
    sheet VARCHAR,
    layout VARCHAR,
    sha256 VARCHAR NOT NULL
);

-- Rows read, rejected, corrected and dropped.
CREATE TABLE intake_counts (
    "table" VARCHAR NOT NULL,
    year INTEGER,
    measure VARCHAR NOT NULL,
    count BIGINT NOT NULL
);
