-- At which locations does an operator not record damages?
CREATE VIEW unrecorded_locations AS
SELECT DISTINCT p.operator, p.subsystem, s.location
FROM populations p
CROSS JOIN unnest(string_split(p.locations_not_recorded, '+')) AS listed (entry)
JOIN location_spellings s
    ON s.letters = regexp_replace(replace(lower(entry), 'ß', 'ss'), '[^\pL\pN]', '', 'g');
