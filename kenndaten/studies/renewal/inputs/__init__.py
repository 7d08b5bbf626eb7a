"""Reads the study's settings and tables, and prepares the fleet."""
