/*
severity: doubt
kind: wrong_owner
about: An alias joins two operators that have different data for one year.
rule: >-
  Two names that an alias joins have an inventory for the same year, or one name's files replace unrelated files of the
  other.
text:
  en: >-
    Different data{% if year %} for {{ years|map("plain")|listed }}{% endif %} came under names that an alias joins{% if not for_operator %}: {{ other_names|listed }}{% endif %}.
    {% if is_hidden %}The later files hide the earlier ones.{% else %}They count as the data of one operator.{% endif %}
  de: >-
    Unter Namen, die ein Alias verbindet, kamen{% if year %} für {{ years|map("plain")|listed }}{% endif %} verschiedene Daten{% if not for_operator %}: {{ other_names|listed }}{% endif %}.
    {% if is_hidden %}Die späteren Dateien verdecken die früheren.{% else %}Sie zählen als die eines Netzbetreibers.{% endif %}
remedy:
  en: If they have merged, remove the alias and name the successor in operators.csv. Then the earlier years of both count.
  de: Bei einem Zusammenschluss gehört statt des Alias der Nachfolger in operators.csv. Dann zählen die früheren Jahre beider Netzbetreiber.
explains: [not_a_new_version, replacement_drops, folder_names_other, stock_jumps, many_events,
  few_events, customers_twice, network_twice, part_without_events, values_unusual]
*/
WITH joined AS (
    SELECT
        "table", operator, year, source, list_concat(old_names, names) AS names, true AS is_hidden
    FROM foreign_replacements
    WHERE NOT list_has_all(names, old_names)
    UNION ALL
    SELECT "table", operator, year, arg_max(source, position), list(reported_as), false
    FROM portions
    WHERE "table" = 'inventory'
    GROUP BY "table", operator, year
    HAVING count(DISTINCT reported_as) > 1
),
by_year AS (
    SELECT
        operator, year, list(DISTINCT "table" ORDER BY "table") AS tables,
        size_figure(min("table")) AS figure,
        unnest(arg_min({"table": "table", source: source}, ("table", source))),
        list_sort(list_distinct(flatten(list(names)))) AS other_names,
        bool_or(is_hidden) AS is_hidden
    FROM joined
    GROUP BY operator, year
)
SELECT *, list_sort(list(year) OVER same_cause) AS years
FROM by_year
WINDOW same_cause AS (PARTITION BY operator, other_names, tables, is_hidden)
QUALIFY year IS NOT DISTINCT FROM max(year) OVER same_cause
