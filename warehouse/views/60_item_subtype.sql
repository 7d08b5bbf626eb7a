-- XLPE cables count under their generation, if their build year is known (AiF study 2005, §4.3.2).
CREATE MACRO item_subtype(location, subtype, build_year) AS
CASE
    WHEN location = 'cable' AND subtype = 'xlpe' AND build_year <= 1983 THEN 'xlpe_old'
    WHEN location = 'cable' AND subtype = 'xlpe' AND build_year > 1983 THEN 'xlpe_new'
    ELSE subtype
END;
