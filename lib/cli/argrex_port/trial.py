"""A second run of the tool, with other values in the variables that its parser follows. See ../check/variables.ts."""

import argparse
import os
import sys
from typing import Any, Dict, Iterator, List

from .calls import is_effect
from .helps import attempt
from .values import Unwritable, encode, plain


def prepare_trial(variables: Dict[str, str]) -> None:
    """The user has not chosen these values, so whatever they make the tool do, it may change nothing."""

    def refuse(event: str, args: Any) -> None:
        if is_effect(event, args):
            raise PermissionError(f"argrex port does not allow {event} here")

    os.environ.update(variables)
    sys.addaudithook(refuse)


def describe_trial(parser: Any, path: List[str], above: List[Any]) -> Iterator[Dict[str, Any]]:
    """Each command's help, and the values of its arguments and defaults."""
    arguments = {
        (action.option_strings or [action.dest])[0]: encoded(
            {"default": action.default, "const": action.const, "required": bool(action.required)}
        )
        for action in parser._actions
    }
    help_text = attempt(parser.format_help)
    yield {"path": path, "help": help_text, "arguments": arguments, "defaults": encoded(parser._defaults)}
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction) and action not in above:
            for name, below in action._name_parser_map.items():
                yield from describe_trial(below, [*path, name], [*above, action])


def encoded(values: Dict[str, Any]) -> Dict[str, Any]:
    """Without those that JavaScript has no form for."""
    result = {}
    for name, value in values.items():
        try:
            result[name] = encode(plain(value, lambda _: 0))
        except Unwritable:
            continue
    return result
