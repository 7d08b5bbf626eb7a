"""Prefect tasks: thin steps that join the library, the suites and the warehouse."""
