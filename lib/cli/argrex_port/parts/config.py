"""Finds what a tool does with ConfigArgParse that a port does not."""

from typing import Any

from ..describe.config import dests_with
from ..source.citations import place_of
from .parts import Parts


def note_config(parser: Any, place: str, parts: Parts) -> None:
    """What `config_files` lacks."""
    if not hasattr(parser, "_default_config_files"):
        return
    for dest in dests_with(parser, "is_write_out_config_file_arg"):
        parts.add("config", place, f"the tool writes a config file to {dest}, and the port only stores it", [dest])
    first, *others = dests_with(parser, "is_config_file_arg") or [""]
    if others:
        parts.add("config", place, f"only {first} names a config file, not {', '.join(others)}", others)
    reader = type(parser._config_file_parser)
    is_usual = (reader.__module__, reader.__name__) == ("configargparse", "DefaultConfigFileParser")
    if not is_usual and (first or parser._default_config_files):
        text = f"config files are read by {reader.__name__}; see the formats and section options of config_files"
        parts.add("reader", place if reader.__module__ == "configargparse" else place_of(reader), text)
