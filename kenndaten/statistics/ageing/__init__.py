"""The statistics of damage protocols and lifetimes."""
