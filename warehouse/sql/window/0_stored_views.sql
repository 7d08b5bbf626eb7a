-- Several queries of a window read these views. A temporary table of the same name hides a view,
-- so each is worked out once.
CREATE TEMP TABLE fault_groups AS FROM fault_groups;
CREATE TEMP TABLE subtype_shares AS FROM subtype_shares;
CREATE TEMP TABLE exposure AS FROM exposure;
