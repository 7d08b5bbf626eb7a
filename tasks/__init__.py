"""Prefect tasks. Each is a short step that calls the library, the suites or the warehouse."""
