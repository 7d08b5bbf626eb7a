-- How many customers and MVA do the supply indices refer to, for each operator and year?
--
-- An operator that sent interruptions counts with all its networks, by each measure (customers or
-- MVA) that its interruptions give. An operator that sent none counts with the networks that say
-- they had none.
CREATE VIEW supply AS
WITH
sent AS (
    SELECT operator, year, count(coalesce(customers, customer_minutes)) > 0 AS by_customers,
        count(coalesce(mva, mva_minutes)) > 0 AS by_mva
    FROM interruptions
    GROUP BY ALL
),
-- A network that is converted or renamed has several rows, each with all its customers. So rows
-- whose months add up to 12 are weighted by their months. These can be any two rows, or all part
-- years of an operator. Any other part year counts in full, because its interruptions are not
-- scaled up either.
shared AS (
    SELECT a.operator, a.year, a.network, a.months_observed / 12 AS share
    FROM networks a
    JOIN networks b ON b.operator = a.operator AND b.year = a.year AND b.network <> a.network
    WHERE a.months_observed < 12 AND b.months_observed < 12
    GROUP BY a.operator, a.year, a.network, a.months_observed
    HAVING bool_or(round(a.months_observed + b.months_observed, 1) = 12)
        OR round(a.months_observed + exact_sum(b.months_observed), 1) = 12
),
counted AS (
    SELECT
        n.operator,
        n.year,
        CASE WHEN sent.by_customers IS NOT false THEN n.customers END AS customers,
        CASE WHEN sent.by_mva IS NOT false THEN n.installed_mva END AS installed_mva,
        coalesce(p.share, 1) AS share
    FROM networks n
    LEFT JOIN sent ON sent.operator = n.operator AND sent.year = n.year
    LEFT JOIN shared p ON p.operator = n.operator AND p.year = n.year AND p.network = n.network
    WHERE sent.operator IS NOT NULL OR coalesce(n.no_interruptions, n.no_disturbances)
)
SELECT
    n.operator,
    coalesce(s.counts_as, n.operator) AS company,
    n.year,
    nullif(exact_sum(n.customers * n.share), 0) AS customers,
    nullif(exact_sum(n.installed_mva * n.share), 0) AS installed_mva
FROM counted n
LEFT JOIN successions s ON s.operator = n.operator
GROUP BY n.operator, s.counts_as, n.year;
