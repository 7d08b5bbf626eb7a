-- How many customers do the interruptions in low voltage refer to, for each operator and year?
--
-- Many lists contain only medium voltage. So an operator counts from the year of its first row in
-- low voltage. A later year without such a row counts as a year without interruptions.
CREATE VIEW low_voltage_supply AS
SELECT s.operator, s.company, s.year, s.customers
FROM supply s
JOIN (SELECT operator, min(year) AS since FROM interruptions WHERE level = 'lv' GROUP BY ALL) listed
    ON listed.operator = s.operator AND listed.since <= s.year
WHERE s.customers IS NOT NULL;
