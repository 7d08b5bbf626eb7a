-- In which years did an operator say what its disturbances interrupted?
--
-- In any other year, a disturbance without an interruption would pass for one that did no harm.
CREATE VIEW scatter_linked_years AS
SELECT DISTINCT operator, year
FROM interruptions
SEMI JOIN (FROM network_years WHERE observed) USING (operator, year)
WHERE mva IS NOT NULL AND disturbance_id IS NOT NULL;
