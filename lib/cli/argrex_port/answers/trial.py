"""A second run, with other values in the variables that the parser follows. See ../../check/variables.ts."""

import argparse
from typing import Any, Dict, Iterator, Sequence

from ..base.effects import Guard
from ..base.values import Unwritable, encode, plain
from .helps import attempt


def describe_trial(parser: Any, guard: Guard, path: Sequence[str] = (), above: Sequence[Any] = ()) -> Iterator[Any]:
    """Each command's help, and the values of its arguments and defaults."""
    arguments = {
        (action.option_strings or [action.dest])[0]: encoded(
            {"default": action.default, "const": action.const, "required": bool(action.required)}
        )
        for action in parser._actions
    }
    help_text = attempt(parser.format_help, guard)
    yield {"path": path, "help": help_text, "arguments": arguments, "defaults": encoded(parser._defaults)}
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction) and action not in above:
            for name, below in action._name_parser_map.items():
                yield from describe_trial(below, guard, [*path, name], [*above, action])


def encoded(values: Dict[str, Any]) -> Dict[str, Any]:
    """Without those that JavaScript has no form for."""
    result = {}
    for name, value in values.items():
        try:
            result[name] = encode(plain(value, lambda _: 0))
        except Unwritable:
            continue
    return result
