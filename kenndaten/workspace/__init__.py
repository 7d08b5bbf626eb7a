"""The steward's folder, with settings, inbox, archive and ledger."""
