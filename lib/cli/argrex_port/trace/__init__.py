"""Traces a value back through the source, to tell whether it belongs to this machine."""
