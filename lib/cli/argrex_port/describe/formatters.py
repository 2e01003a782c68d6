"""Describes a parser's formatter: the nearest built-in classes, its layout, and the methods that the tool overrides."""

import argparse
from typing import Any, Dict, List, Optional

from ..base.effects import environment
from ..code.program import Program
from ..run.origins import note_of
from ..source.citations import place_of

BUILT_IN = [
    "RawTextHelpFormatter",
    "RawDescriptionHelpFormatter",
    "ArgumentDefaultsHelpFormatter",
    "MetavarTypeHelpFormatter",
]
LAYOUT = {"indent_increment": 2, "max_help_position": 24, "width": None}
#: The methods that Node may translate.
TRANSLATABLE = ("_split_lines", "_fill_text", "_get_help_string")
#: The widths of the terminals that a formatter is made for, to see how its layout follows them.
COLUMNS = (30, 60, 80, 140, 300, 5000)
Json = Dict[str, Any]
USUAL_WIDTH: Json = {"margin": 2, "most": None}


class Formatters:
    def __init__(self, program: Program) -> None:
        self.program = program
        #: The tool's classes that override only what Node may translate, and the number of each.
        self.all: List[Json] = []
        self.numbers: Dict[type, int] = {}

    def describe(self, parser: Any) -> Json:
        made = [make(parser, columns) for columns in COLUMNS]
        formatter = made[COLUMNS.index(80)]
        bases = type(formatter).__mro__
        classes = [base.__name__ for base in bases if base.__module__ == "argparse" and base.__name__ in BUILT_IN]
        if "RawTextHelpFormatter" in classes:
            classes.remove("RawDescriptionHelpFormatter")
        is_plain = isinstance(formatter, argparse.HelpFormatter)
        values = {name: settings_of(made, name) for name in LAYOUT} if is_plain else {}
        steady = {name: each[0] for name, each in values.items() if len(set(each)) == 1}
        layout = {name: int(value) for name, value in steady.items() if value != LAYOUT[name] and is_size(value)}
        terminal = width_rule(values["width"]) if is_plain and "width" not in steady else None
        is_described = is_plain and len(steady) + bool(terminal) == len(LAYOUT)
        overridden = overridden_by(type(formatter))
        model = {"classes": classes, "layout": layout, "terminal": None if terminal == USUAL_WIDTH else terminal}
        if is_described and not overridden:
            return {**model, "custom": None}
        maker = parser.formatter_class if type(formatter).__module__ == "argparse" else type(formatter)
        custom = {"name": type(formatter).__name__, "place": place_of(maker)}
        is_translatable = is_described and set(overridden) <= set(TRANSLATABLE)
        return {**model, "custom": {**custom, "number": self.add(formatter, custom) if is_translatable else None}}

    def add(self, formatter: Any, custom: Json) -> int:
        if type(formatter) not in self.numbers:
            self.numbers[type(formatter)] = len(self.all)
            methods = [self.program.export(getattr(formatter, name)) for name in overridden_by(type(formatter))]
            self.all.append({**custom, "methods": methods})
        return self.numbers[type(formatter)]


def make(parser: Any, columns: int) -> Any:
    """Its note gets a `twin`, which argparse alone has made from the same arguments."""
    with environment({"COLUMNS": str(columns)}):
        formatter = parser._get_formatter()
        if isinstance(formatter, argparse.HelpFormatter):
            note = note_of(formatter)
            note["twin"] = argparse.HelpFormatter("", **{name: note.get(name, LAYOUT[name]) for name in LAYOUT})
    return formatter


def settings_of(made: List[Any], name: str) -> List[Any]:
    """What each constructor was given, unless the tool sets the attribute itself afterwards."""
    held = [getattr(each, f"_{name}", None) for each in made]
    is_as_given = held == [getattr(note_of(each)["twin"], f"_{name}") for each in made]
    return [note_of(each).get(name, LAYOUT[name]) for each in made] if is_as_given else held


def is_size(value: Any) -> bool:
    return isinstance(value, (int, float)) and abs(value) < 1e9


def width_rule(widths: List[Any]) -> Optional[Json]:
    """For a width such as `min(columns - 4, 120)`: its margin, and its limit."""
    if not all(type(each) is int for each in widths):
        return None
    margin = COLUMNS[0] - widths[0]
    most = None if widths[-1] == COLUMNS[-1] - margin else widths[-1]
    expected = [min(columns - margin, most or columns - margin) for columns in COLUMNS]
    return {"margin": margin, "most": most} if widths == expected else None


def overridden_by(formatter_class: type) -> List[str]:
    """The methods of argparse's that the tool's classes have their own code for."""
    own = [base for base in formatter_class.__mro__[:-1] if base.__module__ != "argparse"]
    names = [name for base in own for name in vars(base)]
    return sorted({name for name in names if hasattr(argparse.HelpFormatter, name) and not name.startswith("__")})


def built_in_formatter(model: Json) -> Any:
    """The formatter that a port has if the tool's own methods are not translated."""
    bases = tuple(getattr(argparse, name) for name in model["classes"] or ["HelpFormatter"])

    def make_formatter(prog: str, **_: Any) -> Any:
        rule, layout = model["terminal"], dict(model["layout"])
        if rule:
            width = argparse.HelpFormatter("")._width + USUAL_WIDTH["margin"] - rule["margin"]
            layout["width"] = min(width, rule["most"] or width)
        return type("Formatter", bases, {})(prog, **layout)

    return make_formatter
