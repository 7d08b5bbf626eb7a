-- How many customers and MVA does each operator put into the indices of each year?
SELECT year, basis, company, exact_sum(holding) AS holding
FROM (SELECT company, year, customers, installed_mva AS mva FROM supply)
    UNPIVOT (holding FOR basis IN (customers, mva))
GROUP BY ALL
ORDER BY ALL;
