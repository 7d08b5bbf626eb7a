description: The settings that decide what counts, in one row. The views read them.
columns:
  first_year: {type: integer, description: The first year of the window.}
  last_year: {type: integer, description: "The last year of the window, which is the release's."}
  exclude_force_majeure: {type: boolean, description: Whether disturbances by force majeure are left out.}
