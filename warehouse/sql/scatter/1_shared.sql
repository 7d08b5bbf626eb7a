-- A temporary table hides the view of the same name, so each view is computed once for all queries.
CREATE TEMP TABLE network_years AS FROM network_years;
CREATE TEMP TABLE supply AS FROM supply;
CREATE TEMP TABLE scatter_exposure AS FROM scatter_exposure;
CREATE TEMP TABLE scatter_linked_years AS FROM scatter_linked_years;
CREATE TEMP TABLE low_voltage_supply AS FROM low_voltage_supply;
