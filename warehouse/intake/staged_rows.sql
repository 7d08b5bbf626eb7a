-- The rows that were read, in the warehouse's types. A bad row may hold values that cannot be
-- converted.
CREATE TEMP VIEW staged_{table} AS
SELECT
    {typed_columns},
    nullif(reported_as::VARCHAR, '') AS reported_as,
    block::INTEGER AS source,
    "row"::INTEGER AS source_row,
    entry, portion, position, skipped_hash,
    is_bad, is_dropped
FROM read_{table};
