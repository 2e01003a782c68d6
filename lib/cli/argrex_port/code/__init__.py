"""Exports the tool's functions and classes, for Node to translate."""
