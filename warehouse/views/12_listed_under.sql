-- Under which subtypes of a release is a piece of equipment listed?
--
-- Under its own, if it has one, and under `all`. The subtypes of switchgear are different things,
-- so it has no `all`.
CREATE MACRO listed_under(component, subtype) AS
CASE
    WHEN subtype IS NULL THEN ['all']
    WHEN component = 'switchgear' THEN [subtype]
    ELSE [subtype, 'all']
END;
