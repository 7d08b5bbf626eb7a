-- How many rows count for each delivery?
SELECT {owner}, nullif({year}, 0), count(*)
FROM main.{table}
GROUP BY ALL
ORDER BY ALL;
