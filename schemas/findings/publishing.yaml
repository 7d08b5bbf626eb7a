# Notes about releases.
release_damaged:
  severity: note
  about: The last release no longer matches its hashes.
  text:
    en: "Release {{ version }} is damaged and was skipped: {{ cause }}"
    de: "Ausgabe {{ version }} ist beschädigt und wurde übergangen: {{ cause }}"
release_missing:
  severity: note
  about: The folder or the record of a release is gone.
  text:
    en: "{{ path }} is missing. The version {{ version }} will not be used again."
    de: "{{ path }} fehlt. Die Version {{ version }} wird nicht erneut vergeben."
  remedy:
    en: If it was not removed on purpose, restore it from a backup.
    de: Wurde es nicht absichtlich entfernt, bitte aus einer Sicherung wiederherstellen.
setting_without_effect:
  severity: note
  about: A setting has changed, but that has no effect until the next release.
  text:
    en: "`{{ setting }}` has changed, but all tables are the same. A release never changes, so the setting takes effect with the next release."
    de: "`{{ setting }}` wurde geändert, aber keine Tabelle. Eine Ausgabe ändert sich nie; die Einstellung wirkt ab der nächsten."
release_without_data:
  severity: note
  about: A run has retracted a release, because all events of its year were withdrawn, excluded or corrected to another year.
  text:
    en: Release {{ version }} was retracted, because no event of {{ year }} counts any longer.
    de: Ausgabe {{ version }} wurde zurückgezogen, da kein Ereignis aus {{ year }} mehr zählt.
equal_to_retracted:
  severity: note
  about: A run has made exactly the tables of a retracted release, so it has only saved a draft.
  text:
    en: The tables equal those of the retracted release {{ version }}, and so were not published.
    de: Die Tabellen gleichen denen der zurückgezogenen Ausgabe {{ version }} und wurden daher nicht veröffentlicht.
  remedy:
    en: Fix the problem for which that release was retracted. If the tables are right after all, `kenndaten publish` publishes them again.
    de: Bitte beheben Sie den Fehler, wegen dessen sie zurückgezogen wurde. Sind die Tabellen doch richtig, veröffentlicht `kenndaten publish` sie neu.
