-- DuckDB tests a block's checksum only when it reads the block.
SELECT bit_xor(hash(COLUMNS(*))) FROM query_table($table);
