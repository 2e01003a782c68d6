"""Reads what ConfigArgParse adds to a parser."""

import argparse
from typing import Any, Dict, List, Optional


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


def dests_with(parser: Any, mark: str) -> List[str]:
    return [action.dest for action in parser._actions if getattr(action, mark, False)]


def config_of(parser: Any) -> Optional[Dict[str, Any]]:
    """The options of `config_files`."""
    if not hasattr(parser, "_default_config_files"):
        return None
    paths = [str(path) for path in parser._default_config_files]
    dests = dests_with(parser, "is_config_file_arg")
    if not paths and not dests and not any(variable_of(parser, action) for action in parser._actions):
        return None
    config = {
        "paths": paths,
        "dest": dests and dests[0],
        "ignore_unknown": parser._ignore_unknown_config_file_keys,
        "dialect": "configargparse",
    }
    return {name: value for name, value in config.items() if value}
