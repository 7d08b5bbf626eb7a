"""Seeded synthetic input. Nothing here was observed in a real network."""
