-- Several queries of a window read these views. A temporary table hides the view of the same name,
-- so each view is computed once.
CREATE TEMP TABLE fault_groups AS FROM fault_groups;
CREATE TEMP TABLE subtype_shares AS FROM subtype_shares;
CREATE TEMP TABLE exposure AS FROM exposure;
