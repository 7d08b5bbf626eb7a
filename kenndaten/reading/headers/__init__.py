"""Finds the header row of a table, and the column that each of its cells gives."""
