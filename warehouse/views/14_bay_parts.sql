-- Which subtypes of switchgear make up a whole bay (Vennegeerts et al. 2013, Bild 2 and 3)?
CREATE MACRO bay_parts() AS TABLE
FROM (VALUES
    ('whole_bay_busbar_side', 'bay_busbar_side', 'bay_busbar_side'),
    ('whole_bay_busbar_side', 'bay_busbar_side', 'circuit_breaker'),
    ('whole_bay_busbar_side', 'bay_busbar_side', 'disconnector_busbar_side'),
    ('whole_bay_feeder_side', 'bay_feeder_side', 'bay_feeder_side'),
    ('whole_bay_feeder_side', 'bay_feeder_side', 'disconnector_feeder_side')
) AS parts (whole, bay, part);
