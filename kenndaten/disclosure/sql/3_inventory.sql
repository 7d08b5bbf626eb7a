-- The inventory without the equipment that is left out. Hidden subtypes become one, `withheld`.
CREATE VIEW inventory AS
SELECT i.operator, i.year, i.network, i.component,
    CASE WHEN h.subtype IS NULL THEN i.subtype ELSE 'withheld' END AS subtype,
    sum(i.amount ORDER BY i.amount) AS amount,
    bool_or(i.is_from_list) AS is_from_list, min(i.source) AS source, min(i.source_row) AS source_row
FROM stored.full_inventory i
JOIN stored.networks n ON n.operator = i.operator AND n.year = i.year AND n.network = i.network
ANTI JOIN left_out_equipment e
    ON e.year = i.year AND e.voltage_kv = n.voltage_kv AND e.neutral = n.neutral
    AND e.equipment = CASE WHEN i.component = 'switchgear' THEN i.subtype ELSE i.component END
LEFT JOIN hidden_subtypes h
    ON h.year = i.year AND h.voltage_kv = n.voltage_kv AND h.neutral = n.neutral
    AND h.component = i.component AND h.subtype = i.subtype
GROUP BY ALL;

CREATE VIEW full_inventory AS FROM inventory;
