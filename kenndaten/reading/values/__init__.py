"""Reads numbers, times, codes and answers as people write them."""
