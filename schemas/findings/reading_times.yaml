# How dates and times were read.
days_from_1904:
  severity: note
  about: A workbook counts its days from 1904.
  text:
    en: >-
      The workbook counts its days from 1904, and so do day numbers such as {{ example|quoted }} in
      {{ header|quoted }}: {{ rows|as_rows(count) }}.
    de: >-
      Die Arbeitsmappe zählt die Tage ab 1904; das gilt auch für Tageszahlen wie
      {{ example|quoted }} in {{ header|quoted }}: {{ rows|as_rows(count) }}.
day_and_month_swapped_back:
  severity: note
  about: A spreadsheet had swapped day and month in half of the dates.
  text:
    en: >-
      A spreadsheet had swapped day and month where it could: no date cell has a day above 12, and
      every date left as text has. They were swapped back: {{ rows|as_rows(count) }}.
    de: >-
      Eine Tabellenkalkulation hatte Tag und Monat vertauscht, wo es ging: Keine Datumszelle hat
      einen Tag über 12, aber jedes als Text verbliebene Datum. Sie wurden zurückgetauscht:
      {{ rows|as_rows(count) }}.
day_and_month_in_doubt:
  severity: doubt
  about: Too few dates to be sure whether a spreadsheet swapped day and month.
  text:
    en: >-
      Date cells with days up to 12 stand beside text dates with later days, but are too few to be
      sure whether day and month are swapped: {{ rows|as_rows(count) }}.
    de: >-
      Datumszellen mit Tagen bis 12 stehen neben Textdaten mit späteren Tagen. Ob Tag und Monat
      vertauscht sind, bleibt bei so wenigen offen: {{ rows|as_rows(count) }}.
  remedy:
    en: Compare them with the source, and enter all dates in one way.
    de: Bitte mit der Quelle vergleichen und alle Daten einheitlich eingeben.
day_and_time_joined:
  severity: note
  about: Times of day were put on the day of their row.
  text:
    en: >-
      Put times such as {{ example|quoted }} in {{ header|quoted }} on the day of their row:
      {{ rows|as_rows(count) }}.
    de: >-
      Uhrzeiten wie {{ example|quoted }} in {{ header|quoted }} gelten für den Tag ihrer Zeile:
      {{ rows|as_rows(count) }}.
end_on_next_day:
  severity: note
  about: An end before its start was put on the next day.
  text:
    en: >-
      The end is an earlier time of day than the start, and was put on the next day:
      {{ rows|as_rows(count) }}.
    de: >-
      Das Ende liegt nach der Uhrzeit vor dem Beginn und gilt für den Folgetag:
      {{ rows|as_rows(count) }}.
zone_applied:
  severity: note
  about: Times state their zone.
  text:
    en: >-
      Times in {{ header|quoted }}, such as {{ example|quoted }}, count in their stated zone:
      {{ rows|as_rows(count) }}.
    de: >-
      Zeiten in {{ header|quoted }}, etwa {{ example|quoted }}, zählen in der angegebenen Zeitzone:
      {{ rows|as_rows(count) }}.
start_without_time:
  severity: note
  about: A start lacks its time of day, and no duration depends on it.
  text:
    en: >-
      Unlike other rows, {{ example|quoted }} in {{ header|quoted }} has no time of day. Only its
      day is known: {{ rows|as_rows(count) }}.
    de: >-
      Anders als in anderen Zeilen fehlt bei {{ example|quoted }} in {{ header|quoted }} die
      Uhrzeit. Nur der Tag ist bekannt: {{ rows|as_rows(count) }}.
end_without_time:
  severity: note
  about: An end lacks its time of day, and the stated duration counts.
  text:
    en: >-
      Unlike other rows, {{ example|quoted }} in {{ header|quoted }} has no time of day. The end
      follows from the duration: {{ rows|as_rows(count) }}.
    de: >-
      Anders als in anderen Zeilen fehlt bei {{ example|quoted }} in {{ header|quoted }} die
      Uhrzeit. Das Ende folgt aus der Dauer: {{ rows|as_rows(count) }}.
read_as_midnight:
  severity: note
  about: A duration rests on a cell that cannot tell midnight from a missing time.
  text:
    en: >-
      Read {{ example|quoted }} in {{ header|quoted }} as midnight. If the time of day is missing
      there, the duration is wrong: {{ rows|as_rows(count) }}.
    de: >-
      {{ example|quoted }} in {{ header|quoted }} wurde als Mitternacht gelesen. Fehlt dort die
      Uhrzeit, ist die Dauer falsch: {{ rows|as_rows(count) }}.
durations_in_whole_days:
  severity: doubt
  about: Durations follow from a start and an end that have no time of day.
  text:
    en: >-
      No start or end has a time of day, so the durations are whole days, or 0:
      {{ rows|as_rows(count) }}.
    de: >-
      Weder Beginn noch Ende haben eine Uhrzeit; die Dauern sind daher ganze Tage oder 0:
      {{ rows|as_rows(count) }}.
  kind: wrong_scale
  remedy: {en: "Give the times, or the minutes.", de: Bitte die Uhrzeiten oder die Dauer angeben.}
