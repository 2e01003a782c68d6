"""Reads the tool's source, and says what its names stand for. It runs none of the tool's code."""
