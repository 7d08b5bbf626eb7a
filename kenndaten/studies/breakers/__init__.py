"""The breaker study."""
