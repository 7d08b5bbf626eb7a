/*
severity: error
kind: wrong_scale
about: An amount in `networks` or `inventory` is wrong by a factor of about a hundred or more.
rule: >-
  A network's amount changes by a factor of 90 between two years or versions. A single year between two that agree is reported, whatever
  its events suggest. Otherwise it may be a sale, so the factor must be about 1,000 (500 to 2,000), or about 100 for a single year.
  It is also an error if a length would cause 100 times the reported events. Consecutive years that arrive
  together give one finding.
text:
  en: >-
    Network {{ network }} has {{ amount }} for {{ item }} in {{ year }}.
    {% if right_year|string == year %}The previous version has {{ right_amount }}.{% elif right_year %}In {{ right_year|plain }} it has {{ right_amount }}.{% else %}Compared with its events, that is at least a hundred times too {{ "much" if is_too_much else "little" }}.{% endif %}
    {%- if years[1:] %} The same holds for each year up to {{ years[-1]|plain }}.{% endif %}
  de: >-
    Für das Netz {{ network }} steht {{ year }} unter „{{ item|code("inventory", "component")|column("networks") }}“ der Wert {{ amount }}.
    {% if right_year|string == year %}In der vorigen Fassung sind es {{ right_amount }}.{% elif right_year %}{{ right_year|plain }} sind es {{ right_amount }}.{% else %}Gemessen an seinen Ereignissen ist das mindestens hundertfach zu {{ "viel" if is_too_much else "wenig" }}.{% endif %}
    {%- if years[1:] %} Dasselbe gilt für jedes Jahr bis {{ years[-1]|plain }}.{% endif %}
remedy:
  en: Check the unit. Lines are in km, power is in MVA, and customers are not counted in thousands.
  de: Bitte prüfen Sie die Einheit. Leitungen zählen in km, Leistung in MVA und Kunden einzeln, nicht in Tausend.
explains: [stock_jumps, few_events, many_events, part_without_events, more_than_supplied,
  stock_placeholder, supply_implausible, equipment_differs]
*/
-- Needs rows in: stocks_off_scale

WITH
-- Consecutive years of one arrival share the number `stretch`.
wrong_years AS (
    SELECT
        "table", operator, year, arrived,
        year - row_number() OVER (PARTITION BY "table", operator, arrived ORDER BY year) AS stretch
    FROM delivered
    SEMI JOIN stocks_off_scale USING ("table", operator, year)
),
places AS (
    SELECT "table", operator, year, source, source_row FROM stocks_off_scale WHERE "table" = 'networks'
    UNION
    SELECT o."table", operator, year, i.source, i.source_row
    FROM stocks_off_scale o
    JOIN inventory i USING (operator, year, network)
    WHERE component = item
),
stretches AS (
    SELECT
        "table", operator, min(year) AS year, list(DISTINCT year ORDER BY year) AS years,
        first_rows(source, source_row) AS source_rows
    FROM wrong_years
    JOIN places USING ("table", operator, year)
    GROUP BY "table", operator, arrived, stretch
)
SELECT
    "table", operator, year, years, source, source_row, source_rows,
    CASE WHEN right_year IS NOT NULL THEN evidence_of("table", operator, right_year) END AS evidence,
    1 / factor - 1 AS effect, stock_figure(item) AS figure,
    network, item, amount, right_amount, right_year, factor > 1 AS is_too_much
FROM stocks_off_scale
JOIN stretches USING ("table", operator, year)
QUALIFY row_number() OVER (
    PARTITION BY "table", operator, year
    ORDER BY right_year IS NULL, amount DESC, network, item, right_year
) = 1
