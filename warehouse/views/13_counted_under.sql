-- Under which failure models of a release does an event count? UNE is EAS and UHA together.
CREATE MACRO counted_under(failure_model) AS
CASE WHEN failure_model IN ('EAS', 'UHA') THEN [failure_model, 'UNE'] ELSE [failure_model] END;

-- Does an event stress its network's equipment? An earth fault does, even on an asset that is no
-- longer listed.
CREATE MACRO is_stressing(failure_model, left_out_reason) AS
failure_model = 'E1P' AND coalesce(left_out_reason = 'equipment_gone', true);
