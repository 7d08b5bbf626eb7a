"""Which loads each failure interrupts, and for how long."""
