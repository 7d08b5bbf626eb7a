/*
severity: doubt
kind: wrong_owner
about: The files in one operator's folder name another operator.
rule: >-
  A folder belongs to the operator that the register names for it, or else whose name it has, or else whose files it has
  held for years. It is a doubt if the folder has another operator's files. In a folder without a known owner, it is a doubt if several tables
  replace unrelated ones from another folder.
text:
  en: >-
    Files{% if year %} for {{ year }}{% endif %} name {{ operator }}, but they are in
    {% if for_operator %}another operator's folder{% else %}the folder {{ other_folder }}, which seems to be another operator's{% endif %}.
  de: >-
    Dateien{% if year %} für {{ year }}{% endif %} nennen {{ operator }}, liegen aber im Ordner
    {% if for_operator %}eines anderen Netzbetreibers{% else %}{{ other_folder }}, der wohl einem anderen Netzbetreiber gehört{% endif %}.
remedy:
  en: Check whether a template still has another operator's name in it. If the folder is right, accept it, or name the folder in operators.csv.
  de: Bitte prüfen Sie, ob in einer Vorlage der Name eines anderen Netzbetreibers stehen geblieben ist.
explains: [not_a_new_version, replacement_drops, stock_jumps, many_events, few_events,
  part_without_events, customers_twice, values_unusual, not_in_register]
*/
-- Needs rows in: portions_in_folders

WITH
filed AS (SELECT *, parse_dirpath(file, 'forward_slash') AS folder FROM portions_in_folders),
folders AS (
    SELECT folder, folded(unnest(string_split(folder, '/'))) AS name
    FROM (SELECT DISTINCT folder FROM filed)
),
registered AS (
    SELECT f.folder, o.operator
    FROM (SELECT DISTINCT folder FROM filed) f
    JOIN operators o
        ON contains(
            lower('/' || f.folder || '/'),
            lower('/' || trim(replace(o.folder, '\', '/'), '/') || '/')
        )
),
names AS (
    SELECT operator, folded(name) AS name
    FROM (SELECT operator, reported_as AS name FROM filed UNION SELECT operator, operator FROM filed
        UNION SELECT operator, operator FROM operators)
),
-- A folder belongs to an operator if it holds all its files of several years, and those of at most
-- one other operator.
settled AS (
    SELECT min(folder) AS folder, operator
    FROM filed
    GROUP BY operator
    HAVING count(DISTINCT folder) = 1 AND count(DISTINCT year) > 1
        AND min(folder) IN (
            SELECT folder FROM filed GROUP BY folder HAVING count(DISTINCT operator) <= 2
        )
),
claims AS (
    SELECT folder, operator, 1 AS strength FROM registered
    UNION ALL SELECT folder, operator, 2 FROM folders JOIN names USING (name) WHERE name <> ''
    UNION ALL SELECT folder, operator, 3 FROM settled
),
owners AS (
    SELECT folder, strength, list(operator) AS owners
    FROM claims
    GROUP BY folder, strength
    QUALIFY strength = min(strength) OVER (PARTITION BY folder)
),
misfiled AS (
    SELECT f."table", f.operator, f.year, f.source, f.folder
    FROM (SELECT *, count(DISTINCT folder) OVER (PARTITION BY operator) AS n_folders FROM filed) f
    JOIN owners USING (folder)
    LEFT JOIN operators o USING (operator)
    WHERE NOT list_contains(owners, f.operator)
        AND NOT list_contains(owners, coalesce(o.successor, ''))
        AND f.operator NOT IN (
            SELECT successor FROM operators
            WHERE list_contains(owners, operator) AND successor IS NOT NULL
        )
        AND (strength < 3 OR n_folders > 1)
    UNION ALL
    -- If the folder's owner is unknown, look for files that replace unrelated ones from another folder.
    SELECT r."table", r.operator, r.year, r.source, f.folder
    FROM foreign_replacements r
    JOIN filed f USING (delivery, source)
    LEFT JOIN owners USING (folder)
    WHERE owners IS NULL AND r.names = r.old_names AND contains(old_files[1], '/')
        AND NOT list_contains(
            list_transform(old_files, lambda path: split_part(path, '/', 1)),
            split_part(f.folder, '/', 1)
        )
    QUALIFY count(*) OVER (PARTITION BY r.operator, r.year, f.folder) > 1
)
SELECT
    operator, year, list(DISTINCT "table" ORDER BY "table") AS tables,
    size_figure(min("table")) AS figure,
    unnest(arg_min({"table": "table", source: source, other_folder: folder}, ("table", source)))
FROM misfiled
WHERE source NOT IN (FROM renamed_sources)
GROUP BY operator, year
