# What a layout did to a file, and what one could do for it.
layout_left_open:
  <<: &refusal {severity: error, can_accept: false}
  about: A drafted layout for the file is not yet filled in.
  text:
    en: "The layout {{ layout|quoted }} is not filled in: {{ keys|listed(20) }}."
    de: "Das Layout {{ layout|quoted }} ist noch nicht ausgefüllt: {{ keys|listed(20) }}."
  remedy: {en: Replace each TODO in it., de: Bitte darin jedes TODO ersetzen.}
selection_column_missing:
  <<: *refusal
  about: A layout selects rows by a column that the file lacks.
  text: &no_such_column
    en: >-
      The layout {{ layout|quoted }} keeps rows by the column {{ header|quoted }}, but the file has
      no such column.
    de: >-
      Das Layout {{ layout|quoted }} wählt Zeilen nach der Spalte {{ header|quoted }} aus, die in
      der Datei fehlt.
  remedy:
    en: Mend the header under `keep_rows`, or let `files` name only the files that have it.
    de: Bitte die Überschrift unter `keep_rows` korrigieren oder `files` enger fassen.
selection_not_applied:
  severity: note
  about: A layout for many files selects rows by a column that this file lacks.
  text: *no_such_column
  remedy: {en: All rows were kept., de: Alle Zeilen wurden übernommen.}
no_rows_kept:
  <<: *refusal
  about: A layout's `keep_rows` leaves no row.
  text:
    en: >-
      No row has {{ wanted|map("quoted")|join(" or ") }} under {{ header|quoted }}, only
      {{ found|map("quoted")|listed }}.
    de: >-
      Keine Zeile hat {{ wanted|map("quoted")|join(" oder ") }} in der Spalte {{ header|quoted }},
      nur {{ found|map("quoted")|listed }}.
  remedy:
    en: Mend `keep_rows` in the layout, or remove the file.
    de: Bitte `keep_rows` im Layout korrigieren oder die Datei entfernen.
rows_not_kept:
  severity: note
  about: A layout's `keep_rows` left rows out.
  text:
    en: >-
      Left out {{ count|counted("row", "rows") }} by `keep_rows`: {{ header|quoted }} is not
      {{ wanted|map("quoted")|join(" or ") }} there, but {{ found|map("quoted")|listed(12) }}.
    de: >-
      {{ count|counted("Zeile", "Zeilen") }} durch `keep_rows` ausgelassen: {{ header|quoted }} ist
      dort nicht {{ wanted|map("quoted")|join(" oder ") }}, sondern
      {{ found|map("quoted")|listed(12) }}.
fell_to_otherwise:
  severity: note
  about: Texts that no rule of the layout names were read as its `otherwise`.
  text:
    en: >-
      These texts fell to `otherwise`, and `{{ column }}` is {{ value }} for them: {% for text, count
      in texts %}{{ text|quoted }} ({{ count }}){{ "" if loop.last else ", " }}{% endfor %}{% if more
      %} and {{ more }} more{% endif %}.
    de: >-
      Diese Texte fielen unter `otherwise`; `{{ column }}` ist dort {{ value }}: {% for text, count
      in texts %}{{ text|quoted }} ({{ count }}){{ "" if loop.last else ", " }}{% endfor %}{% if more
      %} und {{ more }} weitere{% endif %}.
found_within_words:
  severity: note
  about: A layout's `contains` found its text as a part of a word.
  text:
    en: >-
      For `{{ column }}`, `contains` found a part of a word in: {% for text, count in texts
      %}{{ text|quoted }} ({{ count }}){{ "" if loop.last else ", " }}{% endfor %}{% if more %} and
      {{ more }} more{% endif %}.
    de: >-
      Für `{{ column }}` fand `contains` einen Wortteil in: {% for text, count in texts
      %}{{ text|quoted }} ({{ count }}){{ "" if loop.last else ", " }}{% endfor %}{% if more %} und
      {{ more }} weiteren{% endif %}.
megawatts_left_out:
  severity: note
  about: Rows give their power in MW, which adds nothing to an index of MVA.
  text:
    en: >-
      The power is in MW at this level, and so adds 0 to the indices by MVA:
      {{ rows|as_rows(count) }}.
    de: >-
      Die Leistung ist in dieser Ebene in MW angegeben und geht mit 0 in die Kennzahlen nach MVA
      ein: {{ rows|as_rows(count) }}.

# Why most rows of a file are bad.
hint_swapped_columns:
  severity: note
  about: The rows would be good if two columns changed places.
  text:
    en: >-
      The values under {{ first|quoted }} and {{ second|quoted }} would fit under each other's
      header. Are the two columns swapped?
    de: >-
      Die Werte unter {{ first|quoted }} und {{ second|quoted }} passen jeweils zur anderen
      Überschrift. Sind die beiden Spalten vertauscht?
hint_if_blank:
  severity: note
  about: A needed column is often blank, and `if_blank` could say what that means.
  text:
    en: >-
      {{ header|quoted }} is blank in {{ count|counted("row", "rows") }}. {% if for_operator %}Fill
      in each cell.{% else %}If a blank has a meaning, `if_blank` gives it. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} ist in {{ count|counted("Zeile", "Zeilen") }} leer. {% if for_operator
      %}Bitte jede Zelle ausfüllen.{% else %}Hat eine leere Zelle eine Bedeutung, gibt `if_blank`
      sie an. {{ paste }}{% endif %}
hint_format:
  severity: note
  about: Times are written in a way that `format` could state.
  text:
    en: >-
      {{ header|quoted }} holds {{ {1: "seconds since 1970", 1000: "milliseconds since 1970"}.get(
      ticks, "times in an unknown spelling") }}, such as {{ example|quoted }}. {% if for_operator
      %}Export them as dates with a time.{% else %}`format` states that. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält {{ {1: "Sekunden seit 1970", 1000: "Millisekunden seit 1970"}.get(
      ticks, "Zeiten in unbekannter Schreibweise") }}, etwa {{ example|quoted }}. {% if for_operator
      %}Bitte als Datum mit Uhrzeit exportieren.{% else %}`format` gibt das an. {{ paste }}{% endif %}
hint_clock:
  severity: note
  about: Durations may be hours and minutes or minutes and seconds, which `format` could state.
  text:
    en: >-
      {{ header|quoted }} holds durations such as {{ example|quoted }}. {% if for_operator %}Put
      [h:mm] or [mm:ss] in the header.{% else %}`format` says whether that is h:mm or mm:ss.
      {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält Dauern wie {{ example|quoted }}. {% if for_operator %}Bitte [h:mm]
      oder [mm:ss] in die Überschrift setzen.{% else %}`format` gibt an, ob h:mm oder mm:ss gemeint
      ist. {{ paste }}{% endif %}
hint_codes:
  severity: note
  about: A column has words of its own, which `codes` could translate.
  text:
    en: >-
      {{ header|quoted }} has words of its own: {{ texts|map("quoted")|listed }}. Known are
      {{ known|listed(30) }}.{% if not for_operator %} `codes` translates them. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält eigene Bezeichnungen: {{ texts|map("quoted")|listed }}. Zulässig
      sind {{ known|listed(30) }}.{% if not for_operator %} `codes` übersetzt sie. {{ paste }}{% endif %}
hint_missing:
  severity: note
  about: A column repeats a placeholder, which `missing` could make a blank.
  text:
    en: >-
      {{ header|quoted }} often holds {{ texts|map("quoted")|listed }}. If that means no value,
      {% if for_operator %}leave the cells blank.{% else %}`missing` says so. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält oft {{ texts|map("quoted")|listed }}. Bedeutet das „kein Wert“,
      {% if for_operator %}bitte die Zellen leer lassen.{% else %}gibt `missing` das an.
      {{ paste }}{% endif %}
hint_unit:
  severity: note
  about: Most values of a column are too large for its unit.
  text:
    en: >-
      Most values under {{ header|quoted }} are too large for {{ wanted }}. If they are in another
      unit, {% if for_operator %}put it in the header, in brackets.{% else %}`unit` states it.
      {{ paste }}{% endif %}
    de: >-
      Die meisten Werte unter {{ header|quoted }} sind zu groß für {{ wanted }}. Gilt eine andere
      Einheit, {% if for_operator %}bitte diese in Klammern in die Überschrift setzen.{% else %}gibt
      `unit` sie an. {{ paste }}{% endif %}
hint_lines:
  severity: note
  about: The lines of a layout that a hint offers.
  text:
    en: >-
      {% if layout %}Add this to the layout {{ layout|quoted }}{% else %}Save this as a .yaml file in
      layouts/{% endif %}{% if is_open %}, and replace each TODO{% endif %}:{{ lines }}
    de: >-
      {% if layout %}Dazu dies im Layout {{ layout|quoted }} ergänzen{% else %}Dazu dies als
      .yaml-Datei in layouts/ speichern{% endif %}{% if is_open %} und jedes TODO ersetzen{% endif
      %}:{{ lines }}
