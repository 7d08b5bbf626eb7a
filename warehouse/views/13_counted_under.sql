-- Under which failure models of a release does an event count? UNE is EAS and UHA together.
CREATE MACRO counted_under(failure_model) AS
CASE WHEN failure_model IN ('EAS', 'UHA') THEN [failure_model, 'UNE'] ELSE [failure_model] END;
