-- Of which components does equipment count for its subtypes only in part, and whose?
WITH by_operator AS (
    SELECT component, operator, sum(n_unnamed)::BIGINT AS unnamed,
        sum(n_named + n_unnamed)::BIGINT AS n
    FROM subtype_shares
    WHERE year BETWEEN $first_year AND $last_year
    GROUP BY ALL
    HAVING min(share) < 1
)
SELECT component, sum(unnamed)::BIGINT AS unnamed, sum(n)::BIGINT AS n,
    list(operator ORDER BY by_operator.unnamed DESC, operator) AS other_operators
FROM by_operator
GROUP BY ALL
ORDER BY component;
