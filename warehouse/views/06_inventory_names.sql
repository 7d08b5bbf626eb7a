-- Under which component and subtype of `inventory` does a row of `equipment` count?
--
-- Other equipment has no counterpart in `inventory`. For example, a list does not say on which side
-- of the breaker a disconnector is, or in which type of station a transformer is.
CREATE MACRO inventory_component(subsystem, location) AS
CASE
    WHEN subsystem = 'cable' AND location IN ('cable', 'all') THEN 'cable'
    WHEN subsystem = 'overhead_line' THEN 'overhead_line'
    WHEN location IN ('hv_mv_transformer', 'mv_mv_transformer', 'mv_lv_transformer') THEN 'transformer'
    WHEN subsystem = 'switchgear' AND location IN ('circuit_breaker', 'busbar') THEN 'switchgear'
END;

CREATE MACRO inventory_subtype(subsystem, location, subtype) AS
CASE
    WHEN subsystem = 'cable' AND location IN ('cable', 'all')
        THEN nullif(replace(subtype, '_siliconised', ''), 'all')
    WHEN subsystem = 'switchgear' AND location = 'circuit_breaker' THEN 'circuit_breaker'
    WHEN subsystem = 'switchgear' AND location = 'busbar' THEN 'busbar_section'
END;

-- The subtypes of switchgear are different things. Any other component is one kind of equipment.
CREATE MACRO equipment_kind(component, subtype) AS
CASE WHEN component = 'switchgear' THEN subtype ELSE component END;

-- Under which subtype of the damage statistics does a row of `equipment` count? They have no oil
-- cables.
CREATE MACRO damage_subtype(location, subtype) AS
CASE WHEN location = 'cable' AND subtype = 'oil' THEN 'other' ELSE replace(subtype, '_siliconised', '') END;
