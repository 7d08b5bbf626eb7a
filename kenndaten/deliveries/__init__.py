"""Which delivered rows count: units, replacements, repeats and corrections."""
