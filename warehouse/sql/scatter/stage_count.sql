-- How many rows of `interruptions` lie in the window?
SELECT count(*) FROM interruptions WHERE year BETWEEN $first_year AND $last_year
