"""Finds what the tool does with its command line outside the definitions of its parser."""
