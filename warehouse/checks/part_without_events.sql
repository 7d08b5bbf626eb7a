/*
severity: doubt
kind: incomplete
about: A large network, component, voltage level or form has no event in a list.
rule: >-
  The probability of no event is under 1 in 1,000. A part's years are taken to scatter by 20 %, and the parts of one
  operator by 35 %.
text:
  en: >-
    The {{ table|table }} of {{ year }} have no event for {{ "network " if is_network }}{{ part }}.
    {% if expected %}Its other years suggest about {{ expected }}.{% elif for_operator %}That is unusual for its size.{% else %}The other operators' rates give about {{ other_expected }}.{% endif %}
  de: >-
    {{ table|table }} {{ year }}: Für {% if is_network %}das Netz {{ part }}{% else %}{{ part|code("inventory", "component")|code("interruptions", "level")|code("damages", "subsystem") }}{% endif %} ist kein Ereignis gemeldet.
    {% if expected %}Nach den anderen Jahren wären etwa {{ expected }} zu erwarten.{% elif for_operator %}Das ist bei dieser Größe ungewöhnlich.{% else %}Nach den Raten der anderen wären etwa {{ other_expected }} zu erwarten.{% endif %}
remedy:
  en: Check whether a file, a sheet or a part of the export is missing. Otherwise this part counts as having had no faults.
  de: Bitte prüfen Sie, ob eine Datei, ein Tabellenblatt oder ein Teil des Exports fehlt. Sonst zählt dieser Teil als störungsfrei.
explains: [few_events, disturbances_not_listed]
*/
WITH
-- Interruptions, and damages without a stock, have no exposure. Their parts are those that have an
-- event in any year.
listed AS (
    SELECT delivery, "table", operator, year, network, item, n, calm_n
    FROM event_counts
    JOIN delivered USING (delivery)
    WHERE "table" = 'interruptions'
        OR ("table" = 'damages' AND operator NOT IN (SELECT operator FROM recording_periods))
),
-- After a sale a part has fewer events, so its years are weighted by their customers.
supplied AS (
    SELECT
        operator, year, network,
        sum(customers) / nullif(max(sum(customers)) OVER (PARTITION BY operator, network), 0) AS share
    FROM networks
    GROUP BY GROUPING SETS ((operator, year, network), (operator, year))
),
habitual AS (
    SELECT
        d.delivery, d."table", d.operator, d.year, p.network, p.item,
        coalesce(l.n, 0) AS n, coalesce(l.calm_n, 0) AS calm_n,
        coalesce(nullif(s.share, 0), 1) AS size, 0 AS other_n
    FROM (SELECT DISTINCT "table", operator, network, item FROM listed) p
    JOIN delivered d USING ("table", operator)
    LEFT JOIN listed l
        ON l.delivery = d.delivery
        AND l.network IS NOT DISTINCT FROM p.network AND l.item IS NOT DISTINCT FROM p.item
    LEFT JOIN supplied s
        ON s.operator = d.operator AND s.year = d.year AND s.network IS NOT DISTINCT FROM p.network
    WHERE d.delivery NOT IN (SELECT delivery FROM absent_lists)
        AND (
            p.network IS NULL
                OR (d.operator, d.year, p.network) IN (SELECT operator, year, network FROM networks)
        )
),
parts AS (
    SELECT
        delivery, "table", operator, year, grouping(network) = 0 AS is_network,
        coalesce(network, item) AS part,
        sum(n) AS n, sum(calm_n) AS calm_n, sum(size) AS size, sum(other_n) >= 5 AS has_others
    FROM (
        SELECT
            delivery, "table", operator, year, network, item, n, calm_n, by_others AS size, other_n
        FROM expected_parts
        UNION ALL FROM habitual
    )
    GROUP BY delivery, "table", operator, year, GROUPING SETS ((network), (item))
),
compared AS (
    SELECT
        *,
        sum(calm_n) OVER same_part AS own_n,
        sum(calm_n) OVER same_list AS listed_n,
        -- An operator that has few events everywhere is expected to have few here.
        least(1, (listed_n + 5) / (sum(size) OVER same_list - size + 5)) AS own_level,
        own_n / nullif(sum(size) OVER same_part - size, 0) * size AS by_own_years
    FROM parts
    WHERE part IS NOT NULL
    WINDOW
        same_part AS (PARTITION BY "table", operator, is_network, part),
        same_list AS (PARTITION BY delivery, is_network)
),
judged AS (
    SELECT
        *, own_n > 0 AS has_history,
        if(has_history, by_own_years, CASE WHEN has_others THEN size * own_level END) AS expected_n,
        -- A part's years scatter by about 20 %, and parts of one operator by about 35 %.
        if(has_history, 0.2 ^ 2 + 1 / own_n, 0.35 ^ 2) AS spread
    FROM compared
    WHERE n = 0
)
SELECT
    j."table", j.operator, j.year, d.source, -expected_n / (expected_n + listed_n) AS effect,
    if(j."table" = 'disturbances', 'disturbance_rate', j."table") AS figure, is_network, part,
    size_evidence(j."table", j.operator, j.year) AS evidence,
    round(expected_n) AS other_expected, CASE WHEN has_history THEN other_expected END AS expected
FROM judged j
LEFT JOIN delivered d USING (delivery)
-- The probability of no event, from the negative binomial distribution.
WHERE (1 + expected_n * spread) ^ (-1 / spread) < 0.001
QUALIFY row_number() OVER (
    PARTITION BY delivery ORDER BY round(expected_n) DESC, is_network DESC, part
) = 1
