"""Writing, reading and comparing releases."""
