"""Runs the tool up to its parser, and records what it does on the way."""
