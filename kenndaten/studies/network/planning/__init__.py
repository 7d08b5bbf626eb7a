"""Where remote control helps most, what it is worth, and how years scatter."""
