/*
severity: doubt
kind: incomplete
about: Assets are missing from the inventory, because their network is blank or not in `networks`.
rule: >-
  It looks at lists that name networks, in their latest year that `networks` has, and at the equipment that `inventory` does not mention.
  It is a doubt if such rows hold 1 % of their kind, and a note otherwise.
text:
  en: >-
    {{ n_rows|counted("asset has", "assets have") }} no network that `networks` lists for {{ network_year|plain }}{% if names %}, but {{ names|listed }}{% endif %}:
    {{ rows|as_rows(n_rows) }}. They are missing from the inventory, so the rates may be too high.
  de: >-
    Bei {{ n_rows|counted("Betriebsmittel", "Betriebsmitteln") }} steht kein Netz aus der Tabelle Netze {{ network_year|plain }}{% if names %}, sondern {{ names|listed }}{% endif %}:
    {{ rows|as_rows(n_rows) }}. Sie fehlen im Bestand, sodass die Raten zu hoch ausfallen können.
remedy:
  en: Fill in or correct the network of these rows, or add the network to `networks`.
  de: Bitte ergänzen oder berichtigen Sie das Netz in diesen Zeilen, oder nehmen Sie es in die Tabelle Netze auf.
explains: [many_events, equipment_differs]
*/
-- Needs rows in: equipment
-- Needs rows in: networks

WITH
lists AS (
    SELECT l.operator, list_year AS year, max(n.year) AS network_year
    FROM equipment_lists l
    JOIN networks n ON n.operator = l.operator AND n.year BETWEEN first_year AND list_year
    GROUP BY ALL
),
groups AS (
    SELECT
        operator, year, network_year, network, subsystem, location, count(*) AS n_rows,
        sum(coalesce(amount, 1)) AS amount
    FROM equipment
    JOIN lists USING (operator, year)
    WHERE network_year BETWEEN coalesce(built, 0) AND coalesce(removed, 9999)
    GROUP BY ALL
),
kinds AS (
    SELECT
        *,
        equipment_kind(
            inventory_component(subsystem, location), inventory_subtype(subsystem, location, NULL)
        ) AS kind,
        amount / nullif(sum(amount) OVER (PARTITION BY operator, year, kind), 0) AS share
    FROM groups
    QUALIFY count(network) OVER (PARTITION BY operator, year) > 0
),
unplaced AS (
    SELECT k.*, sum(share) OVER (PARTITION BY k.operator, k.year, kind) AS share_of_kind
    FROM kinds k
    ANTI JOIN networks n ON n.operator = k.operator AND n.year = network_year AND n.network = k.network
    ANTI JOIN inventory i
        ON i.operator = k.operator AND i.year = network_year
        AND equipment_kind(i.component, i.subtype) = kind
    WHERE kind IS NOT NULL
)
SELECT
    'equipment' AS "table", u.operator, u.year, network_year,
    if(max(share_of_kind) >= 0.01, 'doubt', 'note') AS severity,
    first_rows(source, source_row) AS source_rows, min(source_row, 5) AS rows,
    evidence_of('networks', u.operator, network_year) AS evidence, [network_year] AS also_years,
    'line_km' AS figure, 1 / nullif(1 - round(max(share_of_kind), 9), 0) - 1 AS effect,
    count(*) AS n_rows, list_sort(list_distinct(list(u.network)))[:20] AS names
FROM unplaced u
JOIN equipment e
    ON e.operator = u.operator AND e.year = u.year AND e.subsystem = u.subsystem
    AND e.location = u.location AND e.network IS NOT DISTINCT FROM u.network
WHERE network_year BETWEEN coalesce(built, 0) AND coalesce(removed, 9999)
GROUP BY u.operator, u.year, network_year
