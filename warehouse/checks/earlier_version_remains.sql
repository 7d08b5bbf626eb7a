/*
severity: doubt
kind: counted_twice
about: A new version of a file lacks an operator or year. The earlier version's rows for it still count.
rule: >-
  A file comes again under its name, and no longer has an operator or year that it had. Next year's file under last
  year's name is not affected.
text:
  en: The latest version of this file has no {{ table|table }} of {{ operator }}{% if year %} for {{ year }}{% endif %}. An earlier version with {{ n_rows|counted("row", "rows") }} still counts.
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: Die neueste Fassung dieser Datei enthält dazu nichts mehr von {{ operator }}.
    Die frühere Fassung mit {{ n_rows|counted("Zeile", "Zeilen") }} zählt weiter.
remedy:
  en: Exclude it if it was a mistake, and accept it otherwise.
  de: Bitte teilen Sie mit, ob die frühere Fassung ein Versehen war.
explains: [stray_row, list_has_gap, few_events, part_without_events, operator_without_networks]
*/
-- Next year's file under last year's name is not a correction, so earlier years are not reported.
WITH
versions AS (
    SELECT
        "table", file, source, arrived, min(year) AS first_year,
        list(DISTINCT operator) AS operators, list(DISTINCT year) AS years
    FROM portions
    GROUP BY "table", file, source, arrived
),
remaining AS (
    SELECT old.*
    FROM portions old
    JOIN versions new ON new."table" = old."table" AND new.file = old.file
        AND new.arrived > old.last_seen
    WHERE coalesce(old.year >= new.first_year, true) AND old.source NOT IN (FROM renamed_sources)
        AND (
        old.source IN (SELECT source FROM replaced_portions)
        -- Outside a folder, two operators may have chosen the same file name.
        OR (
            contains(old.file, '/') AND list_contains(new.years, old.year)
                AND len(new.operators) = 1
        )
    )
)
SELECT
    operator, year, list(DISTINCT "table" ORDER BY "table") AS tables,
    unnest(
        arg_min({"table": "table", source: source, n_rows: n_rows}, ("table", source, reported_as))
    )
FROM remaining
GROUP BY operator, year
