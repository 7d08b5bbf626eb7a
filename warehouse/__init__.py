"""The DuckDB warehouse: tables, views and queries."""
