"""Each module here has `print_figures(scratch: Path)`, which gets an empty folder to work in."""
