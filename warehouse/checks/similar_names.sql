/*
severity: doubt
kind: wrong_owner
about: Two operators' names differ only in case, umlauts, punctuation or legal form.
rule: >-
  Any such pair, unless the register lists both.
text:
  en: "{{ operator }} counts as an operator of its own, although there is also {% if for_operator %}one with nearly the same name{% else %}{{ other_operator }}{% endif %}."
  de: "{{ operator }} zählt als eigener Netzbetreiber, neben {% if for_operator %}einem fast gleichen Namens{% else %}{{ other_operator }}{% endif %}."
remedy:
  en: Spell the name the same way in all files. If both are one operator, you can join them in operator_aliases.
  de: Bitte schreiben Sie den Namen in allen Dateien und Jahren gleich.
explains: [operator_missing, delivery_missing, operator_without_networks, not_in_register]
*/
WITH spellings AS (
    SELECT
        operator, min(year) AS year, folded(operator) AS name,
        first_value(operator) OVER (
            PARTITION BY folded(operator) ORDER BY min(arrived), count(*) DESC, operator
        ) AS other_operator
    FROM delivered
    WHERE "table" <> 'weather'
    GROUP BY operator
)
SELECT
    s.operator, s.year, other_operator, other_operator AS also_operator,
    list("table" ORDER BY "table") AS tables,
    unnest(arg_min({"table": "table", source: source}, "table"))
FROM spellings s
JOIN delivered d ON d.operator = s.operator AND d.year IS NOT DISTINCT FROM s.year
WHERE s.operator <> other_operator AND name <> '' AND "table" <> 'weather'
    AND NOT (
        s.operator IN (SELECT operator FROM operators)
            AND other_operator IN (SELECT operator FROM operators)
    )
GROUP BY s.operator, s.year, other_operator
