-- Which customers, MVA and restoration stages does each operator have in the indices of each year?
--
-- `details` is a checksum. It is stored, so it uses MD5: DuckDB's own hash may change.
WITH parts AS (
    FROM (SELECT company, year, customers, installed_mva AS mva FROM supply)
        UNPIVOT (holding FOR basis IN (customers, mva))
    UNION ALL BY NAME
    SELECT company, year, 'customers' AS basis,
        concat_ws('|', level, cause, customers, customer_minutes) AS stage
    FROM interruption_stages
    WHERE left_out_by_customers IS NULL
    UNION ALL BY NAME
    SELECT company, year, 'mva' AS basis, concat_ws('|', level, cause, mva, mva_minutes) AS stage
    FROM interruption_stages
    WHERE left_out_by_mva IS NULL
)
SELECT year, basis, company, exact_sum(coalesce(holding, 0)::DOUBLE) AS holding,
    count(stage)::DOUBLE AS events,
    coalesce(sum(md5_number_lower(stage) % 1000003), 0)::DOUBLE AS details
FROM parts
WHERE year BETWEEN $first_year AND $last_year
GROUP BY ALL
ORDER BY ALL;
