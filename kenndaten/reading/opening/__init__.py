"""Opens files, and turns their bytes into cells of text."""
