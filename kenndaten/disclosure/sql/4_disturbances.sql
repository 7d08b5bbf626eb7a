-- The disturbances without those whose exposure is left out. Hidden subtypes become `withheld`.
CREATE VIEW disturbances AS
WITH placed AS (
    SELECT d.*, n.voltage_kv, n.neutral,
        -- The equipment that the event's rate refers to.
        CASE
            WHEN d.failure_type = 'COM' THEN 'multi_circuit_line'
            WHEN d.failure_type = 'SPS' THEN 'circuit_breaker'
            WHEN d.failure_type IN ('SVS', 'LVS', 'SUE') THEN 'protection'
            WHEN d.component = 'switchgear' THEN coalesce(d.subtype, 'switchgear')
            ELSE d.component
        END AS equipment
    FROM stored.linked_disturbances d
    LEFT JOIN stored.networks n
        ON n.operator = d.operator AND n.year = d.year AND n.network = d.network
)
SELECT d.* EXCLUDE (voltage_kv, neutral, equipment)
    REPLACE (CASE WHEN h.subtype IS NULL THEN d.subtype ELSE 'withheld' END AS subtype)
FROM placed d
ANTI JOIN left_out_equipment e
    ON e.year = d.year AND e.voltage_kv = d.voltage_kv AND e.neutral = d.neutral
    AND e.equipment = d.equipment
ANTI JOIN left_out_probabilities p
    ON p.voltage_kv = d.voltage_kv AND p.neutral = d.neutral AND p.equipment = d.equipment
    AND p.failure_model = d.failure_type
LEFT JOIN hidden_subtypes h
    ON h.year = d.year AND h.voltage_kv = d.voltage_kv AND h.neutral = d.neutral
    AND h.component = d.component AND h.subtype = d.subtype;

CREATE VIEW linked_disturbances AS FROM disturbances;
