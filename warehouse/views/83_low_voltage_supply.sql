-- Against how many customers do the interruptions in low voltage count, for each operator and year?
--
-- Many lists hold medium voltage alone. So an operator counts from the year of its first row in
-- low voltage, and a later year without any is a quiet one.
CREATE VIEW low_voltage_supply AS
SELECT s.operator, s.company, s.year, s.customers
FROM supply s
JOIN (SELECT operator, min(year) AS since FROM interruptions WHERE level = 'lv' GROUP BY ALL) listed
    ON listed.operator = s.operator AND listed.since <= s.year
WHERE s.customers IS NOT NULL;
