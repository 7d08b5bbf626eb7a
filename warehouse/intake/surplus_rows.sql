-- How many rows of each block repeat another, and which are the first of them?
SELECT source, count(*), min(source_row, 12) FROM rows_of_one_key WHERE occurrence > 1 GROUP BY source;
