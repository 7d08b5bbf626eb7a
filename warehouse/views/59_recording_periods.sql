-- In which years did an operator record the damages of which equipment?
CREATE VIEW recording_periods AS
SELECT DISTINCT operator, subsystem, location, records, observed_from, observed_to, false AS is_from_list
FROM populations
UNION ALL
SELECT DISTINCT operator, subsystem, location, records, year, year, true
FROM listed_stock;
