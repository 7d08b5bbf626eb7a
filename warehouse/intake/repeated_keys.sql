-- The rows that share their key with another. `occurrence` counts rows that are equal throughout.
-- Keys are first compared by their hash, which takes far less memory than their text.
CREATE OR REPLACE TEMP TABLE rows_of_one_key AS
SELECT
    *,
    rowid AS row_id,
    row_number() OVER (PARTITION BY {key}, {columns} ORDER BY source, source_row) AS occurrence
FROM {target}
WHERE hash({key}) IN (SELECT hash({key}) FROM {target} GROUP BY ALL HAVING count(*) > 1);

DELETE FROM {target} WHERE rowid IN (SELECT row_id FROM rows_of_one_key WHERE occurrence > 1);
