description: Where rows came from. Each table of delivered rows has `source` and `source_row`.
columns:
  source: {description: The number by which rows refer to this one.}
  file:
  sheet:
  layout: {type: text, description: The layout that it was read with.}
  sha256: {type: text, description: "The file's hash, under which the archive keeps it."}
  arrived: {type: integer, description: The number of the run that first saw the file in the inbox.}
  last_seen: {type: integer, description: The number of the last run that saw it there.}
