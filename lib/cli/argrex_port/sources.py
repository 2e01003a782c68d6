"""Reads what ConfigArgParse adds to a parser."""

import argparse
from typing import Any, Dict, Optional

from .findings import Findings


def variable_of(parser: Any, action: Any) -> Optional[str]:
    named = getattr(action, "env_var", None)
    prefix = getattr(parser, "_auto_env_var_prefix", None)
    if named or prefix is None:
        return named if isinstance(named, str) and hasattr(parser, "_default_config_files") else None
    is_special = any(getattr(action, name, False) for name in ("is_config_file_arg", "is_write_out_config_file_arg"))
    if is_special or isinstance(action, (argparse._HelpAction, argparse._VersionAction)):
        return None
    names = [flag.lstrip(parser.prefix_chars) for flag in action.option_strings if flag[:2] == flag[0] * 2]
    return (prefix + names[0]).replace("-", "_").upper() if names else None


def config_of(parser: Any, findings: Findings) -> Optional[Dict[str, Any]]:
    """The options of `config_files`."""
    if not hasattr(parser, "_default_config_files"):
        return None

    def note(text: str) -> None:
        findings.add("unwritten", parser, parser.prog, text)

    paths = [str(path) for path in parser._default_config_files]
    dests = [action.dest for action in parser._actions if getattr(action, "is_config_file_arg", False)]
    if any(getattr(action, "is_write_out_config_file_arg", False) for action in parser._actions):
        note("the option that writes a config file only stores its value")
    if not paths and not dests:
        return None
    if len(dests) > 1:
        note(f"only {dests[0]} names a config file, not {', '.join(dests[1:])}")
    if any("*" in path or "?" in path for path in paths):
        note("config_files does not expand the patterns in default_config_files")
    reader = type(parser._config_file_parser).__name__
    if reader != "DefaultConfigFileParser":
        note(f"config files are read by {reader}; see the formats and section options of config_files")
    config = {"paths": paths, "dest": dests and dests[0], "ignore_unknown": parser._ignore_unknown_config_file_keys}
    return {name: value for name, value in config.items() if value}
