# Findings of the intake about a delivery. The audit's are in warehouse/checks.
key_with_two_contents:
  severity: error
  kind: counted_twice
  can_accept: false
  about: Two different rows of a delivery have the same key.
  text:
    en: >-
      This row and {{ twin_file }}, {% if twin_sheet %}sheet {{ twin_sheet }}, {% endif %}row {{ twin_row|plain }} are both
      {{ table }} with {% for name, value in key %}{{ name }} {{ value }}{{ ", " if not loop.last }}{% endfor %}, but differ:
      {{ column }} is '{{ twin_value }}' in one and '{{ value }}' in the other.
      {%- if keys > 1 %} This affects {{ keys }} keys.{% endif %}
    de: >-
      Diese Zeile und {{ twin_file }}, {% if twin_sheet %}Blatt {{ twin_sheet }}, {% endif %}Zeile {{ twin_row|plain }} stehen beide für
      {% for name, value in key %}{{ name|column(table) }} {{ value }}{{ ", " if not loop.last }}{% endfor %}, weichen aber ab:
      {{ column|column(table) }} ist einmal '{{ twin_value }}' und einmal '{{ value }}'.
      {%- if keys > 1 %} Das betrifft {{ keys }} Schlüssel.{% endif %}
  remedy:
    en: Keep one of the two rows, or give them different keys. If one file corrects the other, leave only the corrected file in the inbox.
    de: Bitte eine von beiden behalten oder die Schlüssel unterscheiden. Berichtigt eine Datei die andere, darf nur sie im Eingang liegen.
stored_rows_stranded:
  severity: error
  kind: lost
  accepted_by_replace: true
  about: Stored rows would lose the network, inventory or population that they refer to.
  text:
    en: >-
      {{ rows|counted("stored row", "stored rows") }} of {{ stored_file }} would refer to a network or stock that is no longer there.
      {{ example }}
    de: >-
      {{ rows|counted("gespeicherte Zeile", "gespeicherte Zeilen") }} aus {{ stored_file }} verlören ihren Bezug.
      {{ example }}
  remedy:
    en: Send the complete table, with the earlier names. If the change is intended, accept this finding or use `--replace`, which rejects those rows.
    de: Bitte die Tabelle vollständig und mit den bisherigen Namen senden. Wird sie so angenommen, werden jene Zeilen abgewiesen.
correction_without_match:
  severity: error
  can_accept: false
  about: An entry of corrections.yaml no longer finds what it expects.
  text:
    en: >-
      Entry {{ number }} no longer matches. It expects {% if column %}{{ column }} '{{ expect }}'{% else %}{{ rows|counted("row", "rows") }}{% endif %}
      in {{ table }} with {{ record }}, and found {% if found_value %}'{{ found_value[0] }}'{% else %}{{ found_rows }} such rows{% endif %}.
    de: >-
      Eintrag {{ number }} passt nicht mehr. Er erwartet {% if column %}{{ column }} '{{ expect }}'{% else %}{{ rows|counted("Zeile", "Zeilen") }}{% endif %}
      in {{ table|table }} mit {{ record }}; gefunden: {% if found_value %}'{{ found_value[0] }}'{% else %}{{ found_rows }} solche Zeilen{% endif %}.
  remedy:
    en: If the data were delivered again, remove the entry; otherwise fix the entry.
    de: Wurden die Daten neu geliefert, bitte den Eintrag entfernen, sonst korrigieren.
files_have_left_inbox:
  severity: note
  about: This remedy is given for an error about two lists, if one of them has already left the inbox.
  text: {en: A file has left the inbox., de: Eine Datei liegt nicht mehr im Eingang.}
  remedy:
    en: >-
      Send the right list as one complete file.{% if not for_operator %} No longer in the inbox: {{ archived_files|listed }}.
      Exclude this finding to keep the earlier list, or withdraw the wrong file in corrections.yaml.{% endif %}
    de: >-
      Bitte senden Sie die gültige Liste als eine vollständige Datei.{% if not for_operator %} Nicht mehr im Eingang: {{ archived_files|listed }}.
      Schließen Sie diesen Befund aus, um die frühere Liste zu behalten, oder ziehen Sie die falsche Datei in corrections.yaml zurück.{% endif %}
delivery_replaced:
  severity: note
  about: A new version of a delivery has taken the place of an earlier one.
  text:
    en: >-
      {{ table }} of {{ operator }}{% if year %} for {{ year }}{% endif %} replaces {{ earlier_files|listed }}:
      {{ added|counted("row", "rows") }} added, {{ changed }} changed, {{ lost }} lost.
    de: >-
      {{ table|table }} von {{ operator }}{% if year %} für {{ year }}{% endif %} ersetzt {{ earlier_files|listed }}:
      {{ added|counted("Zeile", "Zeilen") }} neu, {{ changed }} geändert, {{ lost }} entfallen.
repeats_count_once:
  severity: note
  about: Rows with the same key and content count once.
  text:
    en: "{{ rows|counted('row repeats another', 'rows repeat others') }} of {{ table }}{% if first is defined %}: {{ first|as_rows(rows) }}{% endif %}. Each counts once."
    de: "{{ rows|counted('Zeile wiederholt', 'Zeilen wiederholen') }} andere in {{ table|table }}{% if first is defined %}: {{ first|as_rows(rows) }}{% endif %}. Jede zählt einmal."
  remedy:
    en: If they are different records, give each its own number or name.
    de: Sind es verschiedene Dinge, geben Sie bitte jedem eine eigene Nummer oder Bezeichnung.
copy_counts_once:
  severity: note
  about: A list without a key is an exact copy of another file or sheet, and counts once.
  text:
    en: "{{ rows|counted('row', 'rows') }} of {{ table }} are a copy of another list, and count once."
    de: "{{ rows|counted('Zeile', 'Zeilen') }} in {{ table|table }} sind die Kopie einer anderen Liste und zählen einmal."
delivery_waits:
  severity: note
  about: A delivery is left out because it refers to a table that has an open error or is excluded.
  text:
    en: "{{ table }} of {{ operator }}{% if year %} for {{ year }}{% endif %} is left out until its {{ referred }} can count."
    de: "{{ table|table }} von {{ operator }}{% if year %} für {{ year }}{% endif %} zählt erst, wenn auch die Tabelle {{ referred|table }} zählt."
