-- Which share of its faults does a network report with a subtype, if its inventory has subtypes?
--
-- A fault can lack a subtype for two reasons: it occurred on equipment that is listed without a
-- subtype (untyped stock), or the operator left the subtype out. Only the second reason lowers the
-- share.

-- Could all faults without a subtype (`unnamed`) have occurred on the untyped stock? `ratio` is the
-- untyped amount divided by the typed amount. Untyped stock may fail up to five times as often, as
-- paper cable does compared with XLPE. The result is 1 if that explains the faults. Otherwise it is
-- the binomial likelihood, relative to its maximum.
CREATE MACRO untyped_likelihood(named, unnamed, ratio) AS
CASE
    WHEN ratio = 0 THEN 0
    WHEN unnamed <= 5 * ratio * named THEN 1
    ELSE exp(
        unnamed * ln(5 * ratio / greatest(unnamed, 1)) - named * ln(greatest(named, 1))
        + (named + unnamed) * ln((named + unnamed) / (1 + 5 * ratio))
    )
END;

-- With which probability did an unnamed fault occur on the untyped stock? To the extent that this
-- stock cannot explain them all, the operator leaves subtypes out, and the stock gets a share in
-- proportion to its amount.
CREATE MACRO untyped_probability(named, unnamed, ratio) AS
untyped_likelihood(named, unnamed, ratio) + (1 - untyped_likelihood(named, unnamed, ratio))
    * least(ratio / (1 + ratio) * (named + unnamed) / greatest(unnamed, 1), 1);

-- If no fault names a subtype, all of them may have occurred on the untyped stock. Then they say
-- nothing about the share, and the result is `otherwise`.
-- A share under a thousandth is 0, because such a tiny exposure would give a row with absurd bounds.
CREATE MACRO named_share(named, unnamed, on_untyped, otherwise) AS
CASE
    WHEN named > 0 THEN named / (named + (1 - on_untyped) * unnamed)
    WHEN pow(on_untyped, unnamed) * otherwise < 0.001 THEN 0
    ELSE pow(on_untyped, unnamed) * otherwise
END;

CREATE VIEW subtype_shares AS
WITH
listed AS (
    -- Decimals add up exactly, in any order.
    SELECT operator, year, network, component,
        coalesce(sum(amount::DECIMAL(38, 15)) FILTER (subtype IS NULL), 0) AS untyped,
        sum(amount::DECIMAL(38, 15)) FILTER (subtype IS NOT NULL) AS typed
    FROM observed_inventory
    WHERE component <> 'switchgear'
    GROUP BY ALL
    HAVING typed > 0
),
faults AS (
    SELECT operator, year, network, component,
        sum(n) FILTER (reported_subtype IS NOT NULL) AS named,
        sum(n) FILTER (reported_subtype IS NULL) AS unnamed
    FROM fault_groups
    WHERE left_out_reason IS NULL AND failure_model IN ('EAS', 'UHA', 'VHA', 'E1P', 'MEM')
    GROUP BY ALL
),
counted AS (
    SELECT operator, year, network, component, untyped, typed,
        coalesce(named, 0)::BIGINT AS n_named, coalesce(unnamed, 0)::BIGINT AS n_unnamed
    FROM listed
    LEFT JOIN faults USING (operator, year, network, component)
),
-- Later years are not used, so that they cannot change an earlier release.
pooled AS (
    SELECT *, untyped::DOUBLE / typed::DOUBLE AS untyped_ratio,
        (sum(n_named) OVER in_year)::DOUBLE AS named_in_year,
        (sum(n_unnamed) OVER in_year)::DOUBLE AS unnamed_in_year,
        (sum(n_named) OVER so_far)::DOUBLE AS named_so_far,
        (sum(n_unnamed) OVER so_far)::DOUBLE AS unnamed_so_far,
        (sum(untyped) OVER so_far)::DOUBLE / (sum(typed) OVER so_far)::DOUBLE AS ratio_so_far
    FROM counted
    WINDOW
        in_year AS (PARTITION BY operator, component, year),
        so_far AS (PARTITION BY operator, component ORDER BY year)
),
-- One year of a network has few faults, so all years of its operator up to that year decide. The
-- exception is a network whose own untyped stock clearly cannot explain its unnamed faults.
judged AS (
    SELECT *,
        untyped_probability(named_so_far, unnamed_so_far, ratio_so_far) AS usually_on_untyped,
        CASE
            WHEN untyped_likelihood(n_named, n_unnamed, untyped_ratio) < 0.05
                THEN untyped_probability(n_named, n_unnamed, untyped_ratio)
            ELSE usually_on_untyped
        END AS on_untyped
    FROM pooled
)
SELECT operator, year, network, component, n_named, n_unnamed, untyped_ratio,
    -- A network without faults takes its operator's share of that year, or else of all years up to
    -- it.
    named_share(n_named, n_unnamed, on_untyped,
        named_share(named_in_year, unnamed_in_year, usually_on_untyped,
            named_share(named_so_far, unnamed_so_far, usually_on_untyped, 1)
        )
    ) AS share
FROM judged;
