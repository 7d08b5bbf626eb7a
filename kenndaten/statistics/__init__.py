"""The statistical fits, as pure functions of frames and arrays."""
