"""The command line. Modules here import the library lazily, so that --help is quick."""
