-- new_sources and new_counts are frames that the caller registers.
DELETE FROM sources;
DELETE FROM intake_counts;
DELETE FROM ledger;
INSERT INTO sources
    SELECT source, file, nullif(sheet::VARCHAR, ''), layout, sha256 FROM new_sources;
INSERT INTO intake_counts SELECT "table", year, measure, count FROM new_counts;
INSERT INTO ledger VALUES ($ledger);
