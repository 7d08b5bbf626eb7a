"""Which rows below a header are records, and the frames that they make."""
