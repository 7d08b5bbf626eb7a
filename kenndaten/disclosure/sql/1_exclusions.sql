-- These tables list what is withheld from a release. `view.py` fills them, and the views in the
-- next files apply them. `equipment` is a component, or a subtype in the case of switchgear.
CREATE TABLE left_out_equipment (year BIGINT, voltage_kv DOUBLE, neutral VARCHAR, equipment VARCHAR);
CREATE TABLE left_out_probabilities (
    voltage_kv DOUBLE, neutral VARCHAR, equipment VARCHAR, failure_model VARCHAR
);
CREATE TABLE hidden_subtypes (
    year BIGINT, voltage_kv DOUBLE, neutral VARCHAR, component VARCHAR, subtype VARCHAR
);
CREATE TABLE left_out_supply (year BIGINT, basis VARCHAR);
CREATE TABLE left_out_damages (operator VARCHAR, year BIGINT, damage_id VARCHAR);
