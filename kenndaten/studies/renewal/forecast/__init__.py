"""Curves, successors, costs and risk. The network study's forecast uses them too."""
