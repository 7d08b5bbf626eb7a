-- Does `populations` hold an operator's whole stock? It is the stock at one survey, so it is
-- compared with that year of the medium-voltage inventory whose amount is closest to it.
CREATE VIEW stock_beside_inventory AS
WITH
namesakes (subsystem, location, component, subtype) AS (
    VALUES
        ('cable', 'cable', 'cable', NULL),
        ('overhead_line', 'all', 'overhead_line', NULL),
        ('station', 'mv_lv_transformer', 'transformer', NULL),
        ('switchgear', 'circuit_breaker', 'switchgear', 'circuit_breaker')
),
listed AS (
    SELECT i.operator, i.year, k.subsystem, k.location, k.component, exact_sum(i.amount) AS amount
    FROM full_inventory i
    JOIN networks n ON n.operator = i.operator AND n.year = i.year AND n.network = i.network
    JOIN namesakes k ON k.component = i.component AND (k.subtype IS NULL OR k.subtype = i.subtype)
    WHERE n.voltage_kv > 1 AND n.voltage_kv < 60 AND i.amount > 0
    GROUP BY ALL
),
compared AS (
    SELECT
        l.operator, l.year, l.subsystem, l.location, l.component,
        exact_sum(s.amount) AS population,
        l.amount AS inventory
    FROM listed l
    JOIN item_stock s
        ON s.operator = l.operator AND s.subsystem = l.subsystem AND s.location = l.location
        AND s.subtype = 'all' AND l.year BETWEEN s.observed_from AND s.observed_to
    GROUP BY ALL
)
SELECT *, population / inventory AS share
FROM compared
QUALIFY row_number() OVER (
    PARTITION BY operator, subsystem, location ORDER BY abs(population / inventory - 1), year
) = 1;
