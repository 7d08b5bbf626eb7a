"""The DuckDB warehouse: tables, migrations and queries."""
