-- Which stock counts from the equipment lists? A row of `populations` for the same equipment and
-- year has priority.
CREATE VIEW listed_stock AS
SELECT e.*
FROM equipment_stock e
ANTI JOIN (
    SELECT DISTINCT operator, subsystem, location, unnest(range(observed_from, observed_to + 1)) AS year
    FROM (SELECT DISTINCT operator, subsystem, location, observed_from, observed_to FROM populations)
) p USING (operator, subsystem, location, year);
