"""An outline of a parser, which is enough to tell whether two runs of the tool have built the same one."""

import argparse
from typing import Any, Dict, Iterator, Sequence

from ..base.values import in_order, steady

RULES = ("option_strings", "dest", "nargs", "required")
SETTINGS = ("prefix_chars", "fromfile_prefix_chars", "allow_abbrev")


def outline(parser: Any, path: Sequence[str] = (), above: Sequence[Any] = ()) -> Iterator[Dict[str, str]]:
    """For each command and argument: its name, the rules by which it reads a line, its values, and its help."""
    groups = [(each.required, list(map(name_of, each._group_actions))) for each in parser._mutually_exclusive_groups]
    rules = [groups, *(getattr(parser, name, None) for name in SETTINGS)]
    yield entry(" ".join(path) or "the main command", rules, parser._defaults, [parser.usage, parser.description])
    for action in parser._actions:
        picks = isinstance(action, argparse._SubParsersAction)
        is_listed = isinstance(action.choices, (list, tuple, set, frozenset, dict)) and not picks
        choices = in_order(action.choices) if is_listed else None
        rules = [type(action).__name__, getattr(action.type, "__name__", ""), choices]
        rules += [getattr(action, name) for name in RULES]
        yield entry(" ".join([*path, name_of(action)]), rules, [action.default, action.const], action.help)
        for name, below in action._name_parser_map.items() if picks and action not in above else []:
            yield from outline(below, [*path, name], [*above, action])


def entry(name: str, rules: Any, values: Any, texts: Any) -> Dict[str, str]:
    return {"name": name, "rules": steady(rules), "values": steady(values), "help": steady(texts)}


def name_of(action: argparse.Action) -> str:
    return max(action.option_strings or [action.dest], key=len)
