# What a layout did to a file, and what one could do for it.
layout_left_open:
  <<: &refusal {severity: error, can_accept: false}
  about: A drafted layout for the file is not yet filled in.
  text:
    en: "The layout {{ layout|quoted }} is not filled in: {{ keys|listed(20) }}."
    de: "Das Layout {{ layout|quoted }} ist noch nicht ausgefüllt: {{ keys|listed(20) }}."
  remedy: {en: Replace each TODO in the layout., de: Bitte darin jedes TODO ersetzen.}
selection_column_missing:
  <<: *refusal
  about: A layout selects, counts or fills rows by a column that the file lacks.
  text: &no_such_column
    en: >-
      The layout {{ layout|quoted }} names the column {{ header|quoted }} under
      `{{ key|default("keep_rows") }}`, but the file has no such column.
    de: >-
      Das Layout {{ layout|quoted }} nennt unter `{{ key|default("keep_rows") }}` die Spalte
      {{ header|quoted }}, die in der Datei fehlt.
  remedy:
    en: Correct the name in the layout, or let `files` name only the files that have the column.
    de: Bitte den Namen im Layout korrigieren oder unter `files` nur die Dateien mit dieser Spalte nennen.
selection_not_applied:
  severity: note
  about: A layout for many files names a column that this file lacks.
  text: *no_such_column
  remedy: {en: All rows were kept as they are., de: Alle Zeilen wurden unverändert übernommen.}
no_rows_kept:
  <<: *refusal
  about: A layout's `keep_rows` or `drop_rows` leaves no row.
  text:
    en: >-
      `{{ key|default("keep_rows") }}` names {{ wanted|map("quoted")|join(" or ") }} for the column
      {{ header|quoted }}, and so leaves no row. The column contains only {{ found|map("quoted")|listed }}.
    de: >-
      `{{ key|default("keep_rows") }}` nennt für die Spalte {{ header|quoted }}
      {{ wanted|map("quoted")|join(" oder ") }} und lässt so keine Zeile übrig. Die Spalte enthält nur
      {{ found|map("quoted")|listed }}.
  remedy:
    en: Correct the layout, or remove the file.
    de: Bitte das Layout korrigieren oder die Datei entfernen.
rows_not_kept:
  severity: note
  about: A layout's `keep_rows` or `drop_rows` left rows out.
  text:
    en: >-
      `{{ key|default("keep_rows") }}` left out {{ count|counted("row", "rows") }} in which the column {{ header|quoted }} is {{ found|map("quoted")|listed(12) }}.
    de: >-
      `{{ key|default("keep_rows") }}` hat {{ count|counted("Zeile", "Zeilen") }} ausgelassen, bei denen in
      {{ header|quoted }} {{ found|map("quoted")|listed(12) }} steht.
earlier_versions_left_out:
  severity: note
  about: A layout's `keep_latest` left out the earlier versions of records.
  text:
    en: "`keep_latest` left out the rows that have a later version in the column {{ header|quoted }}: {{ rows|as_rows(count) }}."
    de: "`keep_latest` hat die Zeilen ausgelassen, zu denen {{ header|quoted }} eine spätere Version nennt: {{ rows|as_rows(count) }}."
rows_counted:
  severity: note
  about: By a layout's `count`, each row stands for several records.
  text:
    en: The column {{ header|quoted }} gives a count, which turns {{ rows|counted("row", "rows") }} into {{ records }} records.
    de: Die Spalte {{ header|quoted }} macht aus {{ rows|counted("Zeile", "Zeilen") }} {{ records }} Datensätze.
blank_under_layout:
  severity: note
  about: A layout reads the file, and a required column has blank cells.
  text:
    en: >-
      The column {{ header|quoted }} gives the required column `{{ column }}`, but is blank in {{ rows|as_rows(count) }}.{% if
      not for_operator %} In the layout, `if_blank` can give these cells a value, or `fill_down` that of the row
      above.{% endif %}
    de: >-
      {{ header|quoted }} liefert die Pflichtspalte `{{ column }}`, ist aber leer: {{ rows|as_rows(count) }}.{% if
      not for_operator %} Im Layout kann `if_blank` diesen Zellen einen Wert geben, oder `fill_down` den der Zeile
      darüber.{% endif %}
fell_to_otherwise:
  severity: note
  about: Texts that no rule of the layout names were read as its `otherwise`.
  text:
    en: >-
      No rule of the layout names these texts, so `otherwise` sets `{{ column }}` to {{ value }} for them: {% for text, count
      in texts %}{{ text|quoted }} ({{ count }}){{ "" if loop.last else ", " }}{% endfor %}{% if more
      %} and {{ more }} more{% endif %}.
    de: >-
      Keine Regel des Layouts nennt diese Texte, daher setzt `otherwise` dort `{{ column }}` auf {{ value }}: {% for text, count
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
      The power is in MW at this voltage level, and so adds 0 to the indices by MVA:
      {{ rows|as_rows(count) }}.
    de: >-
      Die Leistung ist in dieser Ebene in MW angegeben und geht mit 0 in die Kennzahlen nach MVA
      ein: {{ rows|as_rows(count) }}.

# Why most rows of a file are bad.
hint_swapped_columns:
  severity: note
  about: The rows would be valid if two columns were swapped.
  text:
    en: >-
      The values in the columns {{ first|quoted }} and {{ second|quoted }} would each fit in the other column. Are the two columns swapped?
    de: >-
      Die Werte unter {{ first|quoted }} und {{ second|quoted }} passen jeweils zur anderen
      Überschrift. Sind die beiden Spalten vertauscht?
hint_if_blank:
  severity: note
  about: A required column is often blank, and `if_blank` could say what that means.
  text:
    en: >-
      The column {{ header|quoted }} is blank in {{ count|counted("row", "rows") }}. {% if for_operator %}Fill
      in each cell.{% else %}If a blank means the value of the row above, list the column under `fill_down`
      in a layout. If it means one fixed value, state that with `if_blank`. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} ist in {{ count|counted("Zeile", "Zeilen") }} leer. {% if for_operator
      %}Bitte jede Zelle ausfüllen.{% else %}Meint eine leere Zelle den Wert der Zeile darüber, nennen Sie die
      Spalte in einem Layout unter `fill_down`. Meint sie einen festen Wert, geben Sie ihn mit `if_blank` an.
      {{ paste }}{% endif %}
hint_fill_down:
  severity: note
  about: Labels are given only in the first row of each group, and `fill_down` could repeat them.
  text:
    en: >-
      As in a pivot table, {{ headers|map("quoted")|listed }} seem to be filled in only in the first row of each
      group. {% if for_operator %}Repeat the labels in each row.{% else %}With `fill_down`, a blank takes the
      value of the row above; with `if_blank`, it takes a fixed value. {{ paste }}{% endif %}
    de: >-
      Wie in einer Pivot-Tabelle sind {{ headers|map("quoted")|listed }} offenbar nur in der ersten Zeile jeder
      Gruppe ausgefüllt. {% if for_operator %}Bitte die Beschriftungen in jeder Zeile wiederholen.{% else %}Mit
      `fill_down` erhält eine leere Zelle den Wert der Zeile darüber, mit `if_blank` einen festen Wert.
      {{ paste }}{% endif %}
hint_format:
  severity: note
  about: Times are written in a way that `format` could state.
  text:
    en: >-
      The column {{ header|quoted }} contains {{ {1: "seconds since 1970", 1000: "milliseconds since 1970"}.get(
      ticks, "times in an unknown spelling") }}, such as {{ example|quoted }}. {% if for_operator
      %}Export them as dates with a time.{% else %}State that with `format` in a layout. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält {{ {1: "Sekunden seit 1970", 1000: "Millisekunden seit 1970"}.get(
      ticks, "Zeiten in unbekannter Schreibweise") }}, etwa {{ example|quoted }}. {% if for_operator
      %}Bitte als Datum mit Uhrzeit exportieren.{% else %}Geben Sie das in einem Layout mit `format` an. {{ paste }}{% endif %}
hint_clock:
  severity: note
  about: Durations may be hours and minutes or minutes and seconds, which `format` could state.
  text:
    en: >-
      The column {{ header|quoted }} contains durations such as {{ example|quoted }}. {% if for_operator %}Put
      [h:mm] or [mm:ss] in the header.{% else %}State with `format` in a layout whether that is h:mm or mm:ss.
      {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält Dauern wie {{ example|quoted }}. {% if for_operator %}Bitte [h:mm]
      oder [mm:ss] in die Überschrift setzen.{% else %}Geben Sie in einem Layout mit `format` an,
      ob h:mm oder mm:ss gemeint ist. {{ paste }}{% endif %}
hint_codes:
  severity: note
  about: A column has words of its own, which `codes` could translate.
  text:
    en: >-
      The column {{ header|quoted }} has words that are not known: {{ texts|map("quoted")|listed }}. The known words are
      {{ known|listed(30) }}.{% if not for_operator %} Translate them with `codes` in a layout. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält eigene Bezeichnungen: {{ texts|map("quoted")|listed }}. Zulässig
      sind {{ known|listed(30) }}.{% if not for_operator %} Übersetzen Sie sie in einem Layout mit `codes`. {{ paste }}{% endif %}
hint_missing:
  severity: note
  about: A column repeats a placeholder, which `missing` could make a blank.
  text:
    en: >-
      The column {{ header|quoted }} often contains {{ texts|map("quoted")|listed }}. If that means no value,
      {% if for_operator %}leave the cells blank.{% else %}list it under `missing` in a layout. {{ paste }}{% endif %}
    de: >-
      {{ header|quoted }} enthält oft {{ texts|map("quoted")|listed }}. Bedeutet das „kein Wert“,
      {% if for_operator %}bitte die Zellen leer lassen.{% else %}nennen Sie es in einem Layout unter `missing`.
      {{ paste }}{% endif %}
hint_unit:
  severity: note
  about: Most values of a column are too large for its unit.
  text:
    en: >-
      Most values in the column {{ header|quoted }} are too large for {{ wanted }}. If they are in another
      unit, {% if for_operator %}put that unit in the header, in brackets.{% else %}state that unit with `unit` in a layout.
      {{ paste }}{% endif %}
    de: >-
      Die meisten Werte unter {{ header|quoted }} sind zu groß für {{ wanted }}. Gilt eine andere
      Einheit, {% if for_operator %}bitte diese in Klammern in die Überschrift setzen.{% else %}geben
      Sie sie in einem Layout mit `unit` an. {{ paste }}{% endif %}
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
