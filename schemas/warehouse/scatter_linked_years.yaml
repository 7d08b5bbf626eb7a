description: The years in which an operator linked interruptions to its disturbances. Only these count in `scatter_pools`.
columns:
  operator:
  year:
