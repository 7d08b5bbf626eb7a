/*
severity: error
kind: counted_twice
about: An operator's events repeat those of another year, except for the year in the date.
rule: >-
  As for `list_under_two_names`, but for the same operator. The finding is about the list that arrived later, or else about the later year.
text:
  en: >-
    {{ shared_rows|counted("row", "rows") }} of {{ table|table }} for {{ year }} have the days, times and values of
    {{ first_year|plain }} in {{ earlier_file }}. They would count twice.
  de: >-
    {{ table|table }} {{ year }}: In {{ shared_rows|counted("Zeile", "Zeilen") }} gleichen Tag, Uhrzeit und Werte denen von
    {{ first_year|plain }} in {{ earlier_file }}. Sie würden doppelt zählen.
remedy:
  en: Send the right list for this year. If the earlier file has the wrong year, withdraw it in corrections.yaml.
  de: Bitte liefern Sie die Liste dieses Jahres, oder teilen Sie mit, dass die frühere Datei das falsche Jahr nennt.
explains: [not_a_new_version, replacement_drops, many_events, few_events, disturbances_not_listed]
*/
-- Needs rows in: copies

SELECT
    operator, year, list(DISTINCT "table" ORDER BY "table") AS tables,
    size_figure(min("table")) AS figure,
    unnest(arg_min({
        "table": "table", source: source, shared_rows: shared_rows,
        first_year: original_year, earlier_file: original_file,
        evidence: evidence_of("table", operator, original_year)
    }, ("table", original_year)))
FROM copies
WHERE is_certain AND operator = original_operator
GROUP BY operator, year
