"""The code's version, in a module of its own so that packaging can read it."""

VERSION = "0.2.0"
