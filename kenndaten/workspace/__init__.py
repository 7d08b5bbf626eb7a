"""A steward's folder: settings, inbox, archive and ledger."""
