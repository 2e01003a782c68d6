"""Parses the check's lines with the tool's parser, less the code that must not run. See ../check/inert.ts."""

import argparse
import contextlib
import copy
import errno
import functools
import inspect
import io
import os
import warnings
from typing import Any, Dict, List, NoReturn, Tuple

from . import calls
from .arguments import FIELDS, KINDS, Argument
from .describe import Describer
from .patches import library_class, overrides_of
from .snapshot import Snapshot
from .values import Unwritable, encode, plain


class Refusal(SystemExit):
    """Like the exit that it stands for, it passes the tool's `except Exception`."""


class InertAction(argparse.Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        if self.dest != argparse.SUPPRESS:
            setattr(namespace, self.dest, values)


def drop_overrides(parser: Any) -> None:
    """Through the object, since a compiled class cannot be changed."""
    for name in overrides_of(parser):
        vars(parser)[name] = getattr(library_class(parser), name).__get__(parser)


class Twin:
    def __init__(self, describer: Describer, method: str, fields: Dict[str, Any]) -> None:
        """`fields` are those of the namespace that the tool passes."""
        self.method, self.fields = method, fields
        self.parsers = [parser for parser, _ in describer.parsers]
        self.arguments = dict(describer.arguments.values())
        #: What stands in the parsers for each argument: whether its type and its action are inert, and the object.
        self.present = {number: ((False, False), each.action) for number, each in self.arguments.items()}
        models = [model for _, model in describer.parsers]
        numbers = {each["id"] for model in models for each in model["arguments"] if each["isUnwritten"]}
        #: The values that the port is known to lack, by their fields.
        self.unwritten = [(each.action.dest, each.action.default) for each in map(self.arguments.get, numbers) if each]
        for parser, model in describer.parsers:
            self.unwritten += [(name, parser._defaults[name]) for name in model["unwritten"]]
            vars(parser).update(error=refuse, _check_value=self.checker(parser))
        for number, argument in self.arguments.items():
            if argument.kind == "parsers" and type(argument.action) is not KINDS["parsers"]:
                self.put(number, (False, False), recast(argument.action, KINDS["parsers"]))
            elif argument.kind != "parsers":
                metavar = argument.metavar
                argument.action.metavar = tuple(metavar) if isinstance(metavar, list) else metavar
        self.paths = [(each, each._default_config_files) for each in self.parsers if has_config(each)]

    def checker(self, parser: Any) -> Any:
        """An error lists choices such as `Color.RED` by the values that the port has, as the report says."""

        def check_value(action: Any, value: Any) -> None:
            check = library_class(parser)._check_value.__get__(parser)
            try:
                check(action, value)
            except argparse.ArgumentError:
                argument = next((each for each in self.arguments.values() if each.action is action), None)
                if argument and has_other_choices(argument):
                    shown = copy.copy(action)
                    shown.choices = argument.printed(argument.values["choices"])
                    with contextlib.suppress(Unwritable):
                        check(shown, argument.printed(plain(value, id)))
                raise

        return check_value

    def answer(self, question: Dict[str, Any]) -> List[Dict[str, Any]]:
        if question.get("folder"):
            os.chdir(question["folder"])
        for parser, _ in self.paths:
            parser._config_file_open_func = functools.partial(open_within, question["scratch"])
        guard: Any = contextlib.nullcontext if question["runsFunctions"] else calls.guarded
        has_actions = any(argument.kind == "custom" for argument in self.arguments.values())
        snapshot = Snapshot(self.parsers if has_actions else [])
        warnings.simplefilter("ignore")  # Node has its own way to print them.
        outcomes = []
        for case in question["cases"]:
            self.make_inert(set(case["inert"]["types"]), set(case["inert"]["actions"]))
            files = case.get("files", {})
            for parser, paths in self.paths:
                parser._default_config_files = [files[str(path)] for path in paths if str(path) in files]
            variables = {**question["environment"], **case.get("variables", {})}
            with calls.environment(variables), guard():
                outcomes.append(self.parse(case["words"]))
            snapshot.restore()
        return outcomes

    def make_inert(self, types: set, actions: set) -> None:
        for number, (state, _) in self.present.items():
            wanted = number in types, number in actions
            if wanted != state:
                self.put(number, wanted, stand_in(self.arguments[number], *wanted))

    def put(self, number: int, state: Tuple[bool, bool], action: Any) -> None:
        old = self.present[number][1]
        self.present[number] = state, action
        for parser in self.parsers:
            if any(each is old for each in parser._actions):
                replace(parser, old, action)

    def parse(self, words: List[str]) -> Dict[str, Any]:
        out, err = io.StringIO(), io.StringIO()
        namespace = argparse.Namespace(**copy.deepcopy(self.fields))
        try:
            with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
                result = getattr(self.parsers[0], self.method)(words, namespace)
        except Refusal as refusal:
            return {"error": str(refusal)}
        except argparse.ArgumentError as error:
            return {"thrown": str(error)}
        except SystemExit as end:
            if end.code is None or isinstance(end.code, int):
                return {"printed": out.getvalue() + err.getvalue(), "status": int(end.code or 0)}
            return {"printed": f"{out.getvalue()}{err.getvalue()}{end.code}\n", "status": 1}
        except (Exception, calls.Effect) as error:
            return {"crash": f"{type(error).__name__}: {error}"}
        namespace, extras = result if isinstance(result, tuple) else (result, [])
        values, unknown = [], []
        for name, value in vars(namespace).items():
            try:
                if any(name == dest and is_default(value, default) for dest, default in self.unwritten):
                    raise Unwritable
                values.append([name, encode(plain(value, lambda _: 0))])
            except Unwritable:
                unknown.append(name)
        return {"values": values, "unknown": unknown, "extras": extras, "output": out.getvalue()}


def refuse(message: str) -> NoReturn:
    raise Refusal(message)


def has_config(parser: Any) -> bool:
    return hasattr(parser, "_default_config_files")


def open_within(folder: str, path: str, mode: str = "r") -> Any:
    """The user's own config files may hold secrets, so the check reads only those that it has made."""
    if not path.startswith(folder):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
    return open(path, mode, encoding="utf-8")


def has_other_choices(argument: Argument) -> bool:
    """Whether they print otherwise in the port."""
    choices = argument.values["choices"]
    if not isinstance(choices, list):
        return False
    return list(map(repr, argument.action.choices)) != list(map(repr, argument.printed(choices)))


def is_default(value: Any, default: Any) -> bool:
    """A default that is a text has been through the type."""
    return value is default or (isinstance(default, str) and str(value) == default)


def stand_in(argument: Argument, has_inert_type: bool, has_inert_action: bool) -> Any:
    if not has_inert_type and not has_inert_action:
        return argument.action
    action = recast(argument.action, inert_class(argument.action) if has_inert_action else KINDS[argument.kind])
    if has_inert_type:
        vars(action).update(argument.values, type=None)
        if not all(isinstance(choice, str) for choice in action.choices or []):
            action.choices = None
    return action


def inert_class(action: Any) -> type:
    """ConfigArgParse asks which built-in action it extends."""
    bases = [base for base in KINDS.values() if isinstance(action, base)]
    return type("InertAction", (InertAction, *bases[:1]), {})


def recast(original: Any, built_in: type) -> Any:
    """An object of that class with the original's fields. A compiled class cannot be changed in place."""
    twin: Any = object.__new__(built_in)
    for name in [*vars(original), *FIELDS]:
        if hasattr(original, name) and not inspect.isroutine(getattr(built_in, name, None)):
            setattr(twin, name, getattr(original, name))
    return twin


def replace(parser: Any, old: Any, new: Any) -> None:
    groups = [*parser._action_groups, *parser._mutually_exclusive_groups]
    for actions in [parser._actions, *(group._group_actions for group in groups)]:
        actions[:] = [new if each is old else each for each in actions]
    table = parser._option_string_actions
    table.update({name: new for name, each in table.items() if each is old})
