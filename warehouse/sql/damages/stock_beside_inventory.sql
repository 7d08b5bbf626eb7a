-- For each population that was observed by the end of $year: which share of the inventory does it
-- hold?
SELECT subsystem, location, operator, share
FROM stock_beside_inventory b
SEMI JOIN populations p ON p.operator = b.operator AND p.observed_from <= $year
ORDER BY ALL;
