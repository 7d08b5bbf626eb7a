"""Finds the header row of a table, and matches its cells to our columns."""
