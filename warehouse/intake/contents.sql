-- How many rows count for each delivery? The digest is equal for equal rows in any order.
SELECT {owner}, nullif({year}, 0), count(*), {digest}
FROM main.{table}
GROUP BY ALL
ORDER BY ALL;
