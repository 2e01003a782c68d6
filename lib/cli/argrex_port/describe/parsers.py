"""Describes a parser and its subcommands as they stand, in the form of ../../model.ts."""

import argparse
import functools
import platform
import sys
from typing import Any, Dict, List, Optional, Tuple

from ..base.values import Unwritable, encode, plain
from ..code.stubs import Stubs
from ..run.origins import note_of
from .arguments import Argument
from .config import config_of, variable_of
from .findings import Findings
from .formatters import Formatters
from .machine import Machine
from .markers import Sentinels, marker_of

#: A parser's settings, with argrex's defaults.
SETTINGS = {
    "usage": None,
    "description": None,
    "epilog": None,
    "prefix_chars": "-",
    "fromfile_prefix_chars": None,
    "allow_abbrev": True,
    "exit_on_error": True,
    "suggest_on_error": False,
    "color": True,
}
STOCK_NUMBERS = argparse.ArgumentParser()._negative_number_matcher.pattern
Model = Dict[str, Any]


class Describer:
    def __init__(self, stubs: Stubs) -> None:
        self.stubs = stubs
        self.findings = Findings()
        self.formatters = Formatters(stubs.program)
        self.sentinels = Sentinels()
        self.parsers: List[Tuple[Any, Model]] = []
        #: An action that several parsers share has one number.
        self.arguments: Dict[int, Tuple[int, Argument]] = {}
        #: The names of the commands that lead to the parser that is being described.
        self.path: List[str] = []

    def describe_tool(self, parser: Any, machine: Machine) -> Model:
        self.findings.all += machine.findings
        return {
            "python": platform.python_version(),
            "parser": self.describe(parser, None, []),
            "formatters": self.formatters.all,
            **self.stubs.describe(),
            **machine.describe(),
            "findings": self.findings.all,
        }

    def describe(self, parser: Any, derived_prog: Optional[str], above: List[Any]) -> Model:
        settings: Model = {"prog": str(parser.prog)} if parser.prog != derived_prog else {}
        for name, usual in SETTINGS.items():
            value = getattr(parser, name, usual)
            if isinstance(usual, bool):
                value = bool(value)
            elif value is not None:
                value = "".join(value) if isinstance(value, (list, tuple)) else str(value)
            # Which of these is usual depends on the flavour that the port imports.
            if value != usual or (name == "suggest_on_error" and sys.version_info >= (3, 15)):
                settings[name] = value
        formatter = self.formatters.describe(parser)
        # Through `parents`, a subcommand can have the action that picks it.
        actions = [action for action in parser._actions if action not in above]
        places = {id(action): index for index, action in enumerate(actions)}

        def members(group: Any) -> List[int]:
            return [places[id(action)] for action in group._group_actions if id(action) in places]

        roles = {id(parser._positionals): "positionals", id(parser._optionals): "optionals"}
        groups = [
            {**texts_of(group, roles.get(id(group))), "role": roles.get(id(group)), "members": members(group)}
            for group in parser._action_groups
        ]
        config = config_of(parser)
        model: Model = {
            "settings": settings,
            "formatter": formatter,
            "groups": groups,
            "exclusive": [
                {"required": bool(group.required), "members": members(group)}
                for group in parser._mutually_exclusive_groups
                if members(group)
            ],
            "envPrefix": getattr(parser, "_auto_env_var_prefix", None),
            "config": config,
            "remarks": list(note_of(parser).get("remarks", [])),
            "computed": note_of(parser).get("computed", {}),
            "isIrregular": len(actions) < len(parser._actions) or is_irregular(parser),
        }
        if model["isIrregular"]:
            self.findings.add("unwritten", parser, parser.prog, "the tool changes private tables of argparse")
        self.parsers.append((parser, model))
        shows_defaults = "ArgumentDefaultsHelpFormatter" in formatter["classes"]
        model["arguments"] = [self.describe_action(parser, action, shows_defaults, above) for action in actions]
        self.describe_defaults(parser, model)
        return model

    def describe_action(self, parser: Any, action: Any, shows_defaults: bool, above: List[Any]) -> Model:
        if id(action) not in self.arguments:
            argument = Argument(action, parser, self.stubs, self.findings, self.sentinels)
            argument.read_action(parser)
            self.arguments[id(action)] = len(self.arguments), argument
        number, argument = self.arguments[id(action)]
        model: Model = {"id": number, **argument.describe(shows_defaults), "env": variable_of(parser, action)}
        model["remarks"] = list(dict.fromkeys(model["remarks"]))
        if argument.kind == "version" and model["fields"]["version"] is None:
            model["fields"]["version"] = getattr(parser, "version", None)
        if argument.kind == "parsers":
            note = note_of(action)
            is_derived = note.get("derived_from") == parser.prog and note["prefix"] == action._prog_prefix
            model["prog"] = None if is_derived else action._prog_prefix
            model["commands"] = self.describe_commands(action, [*above, action])
        return model

    def describe_commands(self, action: Any, above: List[Any]) -> List[Model]:
        entries = {entry.dest: entry for entry in action._choices_actions}
        commands: Dict[int, Model] = {}
        for name, parser in action._name_parser_map.items():
            if id(parser) in commands:
                commands[id(parser)]["aliases"].append(name)
                continue
            self.path.append(name)
            command = commands[id(parser)] = {
                "name": name,
                "aliases": [],
                "deprecated": name in getattr(action, "_deprecated", []),
                "parser": self.describe(parser, f"{action._prog_prefix} {name}", above),
            }
            self.path.pop()
            if name in entries:
                text = entries[name].help
                command["help"] = text and str(text)
        return list(commands.values())

    def describe_defaults(self, parser: Any, model: Model) -> None:
        """Those of `set_defaults` that no argument carries."""
        carried = {action.dest for action in parser._actions if action.default != argparse.SUPPRESS}
        values = {}
        model["unwritten"] = []
        for name, value in parser._defaults.items():
            if name in carried:
                continue
            if note_of(parser).get("is_volatile") and f"the default {name}" in model["computed"]:
                model["unwritten"].append(name)
            site = note_of(parser).get("defaults", {}).get(name)
            marker = marker_of(value, "") if value is parser else self.sentinels.marker(value, site)
            add_stub = functools.partial(self.stubs.add, role="function", use=name, command=" ".join(self.path))
            try:
                values[name] = marker or encode(plain(value, add_stub))
            except Unwritable:
                values[name] = None
                model["unwritten"].append(name)
                brief = self.stubs.context.private.brief
                shown = "another command's parser" if isinstance(value, argparse.ArgumentParser) else brief(value)
                text = f"the default {name} is {shown}"
                model["remarks"].append(self.findings.add("unwritten", parser, parser.prog, text))
        model["defaults"] = [[name, value] for name, value in values.items()]
        model["heldDefaults"] = [[name, self.held_default(parser, name, model)] for name in values]

    def held_default(self, parser: Any, name: str, model: Model) -> Model:
        if parser._defaults[name] is parser:
            return {"kind": "opaque", "text": "the command's parser", "standard": "parser"}
        return self.stubs.held(parser._defaults[name], name in model["unwritten"])


def texts_of(group: Any, role: Optional[str]) -> Model:
    is_usual = role == "optionals" and group.title == "optional arguments" and sys.version_info < (3, 10)
    title = "options" if is_usual else group.title
    return {"title": title and str(title), "description": group.description and str(group.description)}


def is_irregular(parser: Any) -> bool:
    """Whether it does something that its description cannot tell."""
    flags = {flag: action for action in parser._actions for flag in action.option_strings}
    table = parser._option_string_actions
    if flags.keys() != table.keys() or any(table[flag] is not flags[flag] for flag in flags):
        return True
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            listed = [entry.dest for entry in action._choices_actions]
            if listed != [name for name in action._name_parser_map if name in listed]:
                return True
            if list(action.choices or []) != list(action._name_parser_map):
                return True
    return bool(parser._negative_number_matcher.pattern != STOCK_NUMBERS)
