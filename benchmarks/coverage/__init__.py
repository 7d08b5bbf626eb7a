"""How often the rates' intervals hold, on synthetic histories with a known truth."""
