"""Takes the tool's own code out of its parser, so that the check can use it with no effect. See ../inert.ts."""

import argparse
import contextlib
import inspect
import io
from typing import Any, Dict, List, NoReturn

from .arguments import FIELDS, KINDS
from .describe import Describer
from .formatters import built_in_formatter
from .values import Unwritable, encode, plain


class Refusal(Exception):
    pass


class InertParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal(message)


class InertAction(argparse.Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        if self.dest != argparse.SUPPRESS:
            setattr(namespace, self.dest, values)


class Twin:
    def __init__(self, describer: Describer) -> None:
        """Adds each parser's help to its description, while it still has the tool's own values."""
        self.describer = describer
        actions = [argument for _, argument in describer.arguments.values()]
        self.copies = {
            **{id(each.action): recast(each.action, KINDS.get(each.kind, InertAction)) for each in actions},
            **{id(parser): recast(parser, InertParser) for parser, _ in describer.parsers},
        }
        self.root = self.copy_of(describer.parsers[0][0])
        for parser, model in describer.parsers:
            self.copy_of(parser).formatter_class = built_in_formatter(model["formatter"])
            self.relink(parser)
        for parser, model in describer.parsers:
            try:
                model["help"] = self.copy_of(parser).format_help()
            except Exception:
                model["help"] = None

    def copy_of(self, original: Any) -> Any:
        return self.copies.get(id(original), original)

    def relink(self, parser: Any) -> None:
        """The copies share their lists and tables with the originals, which now have to hold copies too."""
        groups = [*parser._action_groups, *parser._mutually_exclusive_groups]
        for actions in [parser._actions, *(group._group_actions for group in groups)]:
            actions[:] = map(self.copy_of, actions)
        pickers = [action for action in parser._actions if isinstance(action, argparse._SubParsersAction)]
        for table in [parser._option_string_actions, *(action._name_parser_map for action in pickers)]:
            table.update({name: self.copy_of(value) for name, value in table.items()})
        for entry in [entry for action in pickers for entry in action._choices_actions]:
            # Python prints the marker, where argrex hides the command.
            entry.help = "hidden" if entry.help == argparse.SUPPRESS else entry.help

    def make_inert(self, inert: Dict[str, List[int]]) -> None:
        """Node names the types and actions that are custom on either side."""
        for parser, values in self.describer.defaults:
            self.copy_of(parser)._defaults = values
        for number, argument in self.describer.arguments.values():
            action = self.copy_of(argument.action)
            if argument.kind == "parsers":
                continue
            vars(action).update(argument.values, metavar=argument.metavar, type=argument.converter)
            if isinstance(action.metavar, list):
                action.metavar = tuple(action.metavar)
            if isinstance(action.choices, list):
                action.choices = argument.printed(action.choices)
            if number in inert["types"]:
                action.type = None
                if not all(isinstance(choice, str) for choice in action.choices or []):
                    action.choices = None
            elif argument.type and ("enum" in argument.type or argument.type.get("helper") == "Path"):
                action.type = returning_plain(action.type, argument.type.get("enum", "Path"))
            if number in inert["actions"]:
                action.__class__ = InertAction

    def answer(self, method: str, line: List[str]) -> Dict[str, Any]:
        printed = io.StringIO()
        try:
            with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(io.StringIO()):
                result = getattr(self.root, method)(line)
        except Refusal as refusal:
            return {"error": str(refusal)}
        except argparse.ArgumentError as error:
            return {"thrown": str(error)}
        except SystemExit:
            return {"printed": printed.getvalue()}
        except Exception as error:
            return {"crash": f"{type(error).__name__}: {error}"}
        namespace, extras = result if isinstance(result, tuple) else (result, [])
        return {"values": [[name, encode_any(value)] for name, value in vars(namespace).items()], "extras": extras}


def recast(original: Any, built_in: type) -> Any:
    """An object of that class with the original's fields. A compiled class cannot be changed in place."""
    twin: Any = object.__new__(built_in)
    names = [*vars(original), *(FIELDS if isinstance(original, argparse.Action) else [])]
    for name in names:
        if hasattr(original, name) and not inspect.isroutine(getattr(built_in, name, None)):
            setattr(twin, name, getattr(original, name))
    return twin


def returning_plain(convert: Any, name: str) -> Any:
    def converter(text: str) -> Any:
        return plain(convert(text), id)

    converter.__name__ = name
    return converter


def encode_any(value: Any) -> Any:
    try:
        return encode(plain(value, id))
    except Unwritable:
        return None
