SELECT COLUMNS(name -> list_contains($columns, name)) FROM query_table($table);
