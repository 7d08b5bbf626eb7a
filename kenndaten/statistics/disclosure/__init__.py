"""What a release may show, so that no figure of too few operators follows from it."""
