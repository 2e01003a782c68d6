"""Finds the built-in formatters that are nearest to a parser's own."""

import argparse
import inspect
import os
from typing import Any, Dict

from .citations import place_of
from .origins import note_of

BUILT_IN = [
    "RawTextHelpFormatter",
    "RawDescriptionHelpFormatter",
    "ArgumentDefaultsHelpFormatter",
    "MetavarTypeHelpFormatter",
]
LAYOUT = {"indent_increment": 2, "max_help_position": 24, "width": None}


def describe_formatter(parser: Any) -> Dict[str, Any]:
    formatter, wider = (make(parser, columns) for columns in ("80", "140"))
    os.environ["COLUMNS"] = "80"
    bases = type(formatter).__mro__
    classes = [base.__name__ for base in bases if base.__module__ == "argparse" and base.__name__ in BUILT_IN]
    if "RawTextHelpFormatter" in classes:
        classes.remove("RawDescriptionHelpFormatter")
    layout = {}
    is_custom = not isinstance(formatter, argparse.HelpFormatter) or any(map(has_methods, bases[:-1]))
    for name, usual in LAYOUT.items():
        value, other = (note_of(each).get(name, usual) for each in (formatter, wider))
        if value != other:
            is_custom = True  # It follows the terminal.
        elif value != usual and isinstance(value, (int, float)) and abs(value) < 1e9:
            layout[name] = int(value)
    maker = parser.formatter_class if type(formatter).__module__ == "argparse" else type(formatter)
    custom = {"name": type(formatter).__name__, "place": place_of(maker)} if is_custom else None
    return {"classes": classes, "layout": layout, "custom": custom}


def make(parser: Any, columns: str) -> Any:
    os.environ["COLUMNS"] = columns
    return parser._get_formatter()


def has_methods(base: type) -> bool:
    members = vars(base).items() if base.__module__ != "argparse" else []
    return any(inspect.isroutine(member) and name not in ("__init__", "__annotate_func__") for name, member in members)


def built_in_formatter(model: Dict[str, Any]) -> Any:
    bases = tuple(getattr(argparse, name) for name in model["classes"] or ["HelpFormatter"])
    return lambda prog, **_: type("Formatter", bases, {})(prog, **model["layout"])
