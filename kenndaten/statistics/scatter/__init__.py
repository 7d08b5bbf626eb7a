"""How supply indices scatter from year to year."""
