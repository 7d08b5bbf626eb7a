description: The warehouse's format. A program refuses one that is newer than it knows.
columns:
  version: {type: integer, description: The number of the format.}
