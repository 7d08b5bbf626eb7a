"""Finding the table: which row is the header, and which column each of its cells gives."""
