"""Describes the parser that has been caught."""
