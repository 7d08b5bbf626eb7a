-- How many customers, and how many MVA, does each operator put into the indices of each year?
CREATE TEMP TABLE served AS
FROM (SELECT operator, company, year, customers, installed_mva AS mva FROM supply)
UNPIVOT (served FOR basis IN (customers, mva));
