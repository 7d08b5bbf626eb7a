-- Which operators report more faults without a subtype than their stock without a subtype explains,
-- and on which components?
WITH by_operator AS (
    SELECT component, operator, sum(n_unnamed)::BIGINT AS unnamed,
        sum(n_named + n_unnamed)::BIGINT AS n
    FROM subtype_shares
    WHERE year BETWEEN $first_year AND $last_year
    GROUP BY ALL
    HAVING min(share) < 1 OR bool_or(n_unnamed > 5 * untyped_ratio * n_named)
)
SELECT component, sum(unnamed)::BIGINT AS unnamed, sum(n)::BIGINT AS n,
    list(operator ORDER BY by_operator.unnamed DESC, operator) AS other_operators
FROM by_operator
GROUP BY ALL
ORDER BY component;
