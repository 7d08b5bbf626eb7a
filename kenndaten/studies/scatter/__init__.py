"""The scatter study."""
