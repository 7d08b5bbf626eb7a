-- In which years did an operator link its interruptions to disturbances?
--
-- In any other year, every disturbance would wrongly look as if it had interrupted no supply.
CREATE VIEW scatter_linked_years AS
SELECT DISTINCT operator, year
FROM interruptions
SEMI JOIN (FROM network_years WHERE observed) USING (operator, year)
WHERE mva IS NOT NULL AND disturbance_id IS NOT NULL;
