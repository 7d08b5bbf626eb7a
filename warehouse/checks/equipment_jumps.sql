/*
severity: doubt
kind: incomplete
about: An equipment list lacks much of what the previous list had, or has much more old equipment.
rule: >-
  The stock that was in service at the previous list is compared by kind, so new asset numbers do not matter. It is a doubt if 15 % is missing
  without a removal date, or 5 % if assets of up to 20 years are missing too (3 %), because renewal takes a few per cent a year and spares
  young assets. Each further year between the lists allows 3 % more. It is also a doubt if the old stock has grown by a quarter. At least five
  rows must differ. If the next list confirms the change, it is a note.
text:
  en: >-
    The list of {{ previous_year|plain }} had {{ earlier_amount }} {{ "km" if is_length else "pieces" }} of {{ subsystem }}/{{ location }} in service. The list of {{ year }} has
    {{ carried }} from that time.{% if examples %} {{ n_examples|counted("asset number is", "asset numbers are") }} {{ "missing" if is_loss else "new" }}, such as {{ examples|listed }}.{% endif %}
    {%- if severity == "note" %} The next list confirms the change.{% endif %}
  de: >-
    Die Liste {{ previous_year|plain }} nannte für {{ subsystem|code("equipment", "subsystem") }}/{{ location|code("equipment", "location") }} {{ earlier_amount }} {{ "km" if is_length else "Stück" }}.
    Die Liste {{ year }} enthält aus dieser Zeit {{ carried }}.{% if examples %} {{ "Es fehlen" if is_loss else "Neu sind" }} {{ n_examples }} Nummern, etwa {{ examples|listed }}.{% endif %}
    {%- if severity == "note" %} Die nächste Liste bestätigt die Änderung.{% endif %}
remedy:
  en: >-
    {% if severity != "note" %}Check that the export has every district exactly once, and send the whole list again.
    Accept it if a network was bought or sold.{% endif %}
  de: >-
    {% if severity != "note" %}Bitte prüfen Sie, ob der Export jeden Bezirk genau einmal enthält, und liefern Sie die ganze Liste neu.
    Wurde ein Netz übernommen oder abgegeben, teilen Sie das bitte mit.{% endif %}
explains: [few_events, many_events, part_without_events]
*/
-- Needs rows in: equipment

WITH
lists AS (
    SELECT
        operator, list_year AS year, lag(list_year) OVER by_year AS previous_year,
        lead(list_year) OVER by_year AS next_year
    FROM equipment_lists
    WINDOW by_year AS (PARTITION BY operator ORDER BY list_year)
),
compared AS (
    SELECT
        l.*, old.subsystem, old.location, old.amount AS earlier_amount,
        coalesce(new.carried, 0) AS carried,
        coalesce(new.carried, 0) / old.amount - 1 AS change,
        coalesce(new.young_carried, 0) / nullif(old.young, 0) - 1 AS young_change,
        abs(coalesce(new.n_carried, 0) - old.n_assets) AS rows_apart,
        0.03 * (l.year - l.previous_year - 1) AS allowance,
        -- The next list is nearer to this one than to the previous one.
        next_year IS NOT NULL
            AND abs(coalesce(next.carried, 0) - coalesce(new.amount, 0))
                < abs(coalesce(new.carried, 0) - old.amount) / 2 AS is_confirmed
    FROM lists l
    JOIN equipment_sizes old ON old.operator = l.operator AND old.year = l.previous_year
    LEFT JOIN equipment_sizes new ON new.year = l.year AND is_of_kind(new, old)
    LEFT JOIN equipment_sizes next ON next.year = next_year AND is_of_kind(next, old)
    WHERE old.amount > 0 AND old.amount < 90 * coalesce(nullif(new.amount, 0), old.amount)
),
marked AS (
    SELECT
        *,
        rows_apart >= 5 AND (
            change >= 0.25 OR change <= -0.15 - allowance
            OR (change <= -0.05 - allowance AND coalesce(young_change <= -0.03, true))
        ) AS has_jumped
    FROM compared
),
jumps AS (
    SELECT *, change < 0 AS is_loss
    FROM (
        FROM marked
        WINDOW same_kind AS (PARTITION BY operator, subsystem, location ORDER BY year)
        -- A list that returns to the stock before a wrong list is right.
        QUALIFY has_jumped AND NOT coalesce(
            lag(has_jumped AND NOT is_confirmed) OVER same_kind
                AND sign(lag(change) OVER same_kind) <> sign(change),
            false
        )
    )
    QUALIFY row_number() OVER (
        PARTITION BY operator, year ORDER BY is_confirmed, rows_apart DESC, subsystem, location
    ) = 1
),
-- The assets that only one of the two lists has. A missing asset has its row in the earlier list.
differing AS (
    SELECT
        j.operator, j.year, count(*) AS n_examples, min(e.asset_id, 3) AS examples,
        first_rows(e.source, e.source_row) AS source_rows
    FROM jumps j
    JOIN equipment e ON e.year = if(is_loss, previous_year, j.year) AND is_of_kind(e, j)
    ANTI JOIN equipment other
        ON other.operator = j.operator AND other.year = if(is_loss, j.year, previous_year)
        AND other.asset_id = e.asset_id
    WHERE coalesce(e.built, 0) <= previous_year AND coalesce(e.removed, 9999) > previous_year
    GROUP BY ALL
)
SELECT
    'equipment' AS "table", operator, year, if(is_confirmed, 'note', 'doubt') AS severity, source,
    source_rows, evidence_of('equipment', operator, previous_year) AS evidence,
    range(previous_year + 1, year + 1) AS also_years, 'equipment_km' AS figure,
    earlier_amount / nullif(carried, 0) - 1 AS effect,
    location = 'cable' OR subsystem = 'overhead_line' AS is_length,
    subsystem, location, previous_year, earlier_amount, carried, is_loss, n_examples, examples
FROM jumps
JOIN (SELECT operator, year, source FROM delivered WHERE "table" = 'equipment') USING (operator, year)
LEFT JOIN differing USING (operator, year)
