-- Of which tables of events are any stored rows of the window left out?
SELECT 'disturbances'
WHERE (SELECT count(*) FROM disturbances WHERE year BETWEEN $first_year AND $last_year)
    < (SELECT count(*) FROM stored.disturbances WHERE year BETWEEN $first_year AND $last_year)
UNION ALL
SELECT 'interruptions'
WHERE (SELECT count(*) FROM interruptions WHERE year BETWEEN $first_year AND $last_year)
    < (SELECT count(*) FROM stored.interruptions WHERE year BETWEEN $first_year AND $last_year);
