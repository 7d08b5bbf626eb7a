"""The study's page and its plots."""
