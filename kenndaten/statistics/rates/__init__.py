"""From counts and exposure to the rates that a planner takes. See docs/methods/uncertainty.md."""
