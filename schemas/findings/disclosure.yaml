# Notes of the disclosure control.
disclosure_control:
  severity: note
  about: "`min_operators` is above 1, so the release withholds what too few operators hold."
  text:
    en: >-
      With min_operators {{ min_operators }}, the release withholds {{ rows|counted("row", "rows") }}.
      {{ events|counted("event is", "events are") }} left out of its parameters.
    de: >-
      Mit min_operators {{ min_operators }} hält die Ausgabe {{ rows|counted("Zeile", "Zeilen") }} zurück.
      {{ events|counted("Ereignis fehlt", "Ereignisse fehlen") }} in ihren Kenndaten.
  remedy:
    en: "`kenndaten explain` shows what is left out of a row."
    de: "`kenndaten explain` zeigt, was in einer Zeile fehlt."
