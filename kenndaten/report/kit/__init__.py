"""The parts of any page: words and numbers in the reader's language, tables and charts."""
