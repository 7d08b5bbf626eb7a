-- Which share of its faults does a network report with a subtype, where it lists subtypes?
--
-- Faults without a subtype may lie on equipment that is listed without one. They stay out of the
-- share up to five times the rate of the other equipment, about the ratio of paper cable to XLPE.
-- `named + 1` keeps that allowance above 0 in a quiet year. The share is null if no fault is left.
CREATE MACRO named_share(named, unnamed, blank_amount_ratio) AS
named / nullif(named + greatest(unnamed - ceil(5 * (named + 1) * blank_amount_ratio), 0), 0);

CREATE VIEW subtype_shares AS
WITH
listed AS (
    SELECT operator, year, network, component,
        coalesce(exact_sum(CASE WHEN subtype IS NULL THEN amount END), 0)
            / exact_sum(CASE WHEN subtype IS NOT NULL THEN amount END) AS blank_amount_ratio
    FROM observed_inventory
    WHERE component <> 'switchgear'
    GROUP BY ALL
    HAVING count(subtype) > 0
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
    SELECT operator, year, network, component, blank_amount_ratio,
        coalesce(named, 0)::BIGINT AS n_named, coalesce(unnamed, 0)::BIGINT AS n_unnamed
    FROM listed
    LEFT JOIN faults USING (operator, year, network, component)
),
-- Later years have no say, so that they change no earlier release.
pooled AS (
    SELECT *,
        sum(n_named) OVER in_year AS named_in_year,
        sum(n_unnamed) OVER in_year AS unnamed_in_year,
        max(blank_amount_ratio) OVER in_year AS ratio_in_year,
        sum(n_named) OVER so_far AS named_so_far,
        sum(n_unnamed) OVER so_far AS unnamed_so_far,
        max(blank_amount_ratio) OVER so_far AS ratio_so_far
    FROM counted
    WINDOW
        in_year AS (PARTITION BY operator, component, year),
        so_far AS (PARTITION BY operator, component ORDER BY year)
)
SELECT operator, year, network, component, n_named, n_unnamed,
    -- A network without faults goes by its operator's year, or else by the years up to it.
    coalesce(
        named_share(n_named, n_unnamed, blank_amount_ratio),
        named_share(named_in_year, unnamed_in_year, ratio_in_year),
        named_share(named_so_far, unnamed_so_far, ratio_so_far),
        1
    ) AS share
FROM pooled;
