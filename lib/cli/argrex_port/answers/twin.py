"""Parses the check's lines with the tool's parser, less the code that must not run. See ../../check/inert.ts."""

import argparse
import contextlib
import copy
import errno
import functools
import inspect
import os
import warnings
from typing import Any, Dict, List, NoReturn, Tuple

from ..base.effects import environment
from ..base.values import Unwritable, plain
from ..describe.arguments import FIELDS, KINDS, Argument, has_other_choices
from ..describe.parsers import Describer
from ..parts.patches import library_class, overrides_of
from ..steps.routine import Routines
from .outcomes import Refusal, outcome_of, parsed
from .snapshot import take_snapshot


class InertAction(argparse.Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        if self.dest != argparse.SUPPRESS:
            setattr(namespace, self.dest, values)


def drop_overrides(parser: Any) -> None:
    """Through the object, since a compiled class cannot be changed."""
    for name in overrides_of(parser):
        vars(parser)[name] = getattr(library_class(parser), name).__get__(parser)


class Twin:
    def __init__(self, describer: Describer, routines: Routines, method: str, fields: Dict[str, Any]) -> None:
        """`fields` are those of the namespace that the tool passes."""
        self.routines, self.method, self.fields = routines, method, fields
        self.guard = describer.stubs.context.guard
        self.parsers = [parser for parser, _ in describer.parsers]
        self.arguments = dict(describer.arguments.values())
        #: What stands in the parsers for each argument: whether its type and its action are inert, and the object.
        self.present = {number: ((False, False), each.action) for number, each in self.arguments.items()}
        #: The values that the port is known to lack, by their fields.
        self.unwritten = unwritten_values(describer)
        self.paths = [(each, each._default_config_files) for each in self.parsers if has_config(each)]

    def take_over(self) -> None:
        """Changes the tool's parsers for good, so that they end and print as the port does in the check."""
        for parser in self.parsers:
            vars(parser).update(error=refuse, _check_value=self.checker(parser))
            # Help and usage are compared by themselves.
            vars(parser).update({f"print_{what}": printer(what, parser) for what in ("help", "usage")})
        vars(self.parsers[0]).update(subcommand=functools.partial(subcommand, self.parsers[0]))
        for number, argument in self.arguments.items():
            if argument.kind == "parsers" and type(argument.action) is not KINDS["parsers"]:
                self.put(number, (False, False), recast(argument.action, KINDS["parsers"]))
            elif argument.kind != "parsers":
                metavar = argument.metavar
                argument.action.metavar = tuple(metavar) if isinstance(metavar, list) else metavar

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
        if not question.get("folder"):
            return self.parse_cases(question)
        before = os.getcwd()
        os.chdir(question["folder"])
        try:
            return self.parse_cases(question)
        finally:
            os.chdir(before)  # Windows does not let Node remove a working folder.

    def parse_cases(self, question: Dict[str, Any]) -> List[Dict[str, Any]]:
        for parser, _ in self.paths:
            parser._config_file_open_func = functools.partial(open_within, question["scratch"])
        guard: Any = contextlib.nullcontext if question["runsFunctions"] else self.guard.raised
        has_actions = any(argument.kind == "custom" for argument in self.arguments.values())
        snapshot = take_snapshot(self.parsers if has_actions or question["steps"] else [])
        warnings.simplefilter("ignore")  # Node has its own way to print them.
        reached: List[int] = []
        runners = [each.runner(set(question["steps"]), reached.append) for each in self.routines]
        answers = []
        for case in question["cases"]:
            self.make_inert(set(case["inert"]["types"]), set(case["inert"]["actions"]))
            files = case.get("files", {})
            for parser, paths in self.paths:
                parser._default_config_files = [files[str(path)] for path in paths if str(path) in files]
            variables = {**question["environment"], **case.get("variables", {})}
            with environment(variables), guard():
                answers.append({**self.parse(case["words"], *runners), "reached": list(reached)})
            reached.clear()
            snapshot.restore()
        self.make_inert(set(), set())
        return answers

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

    def parse(self, words: List[str], before: Any, after: Any) -> Dict[str, Any]:
        """What the parser alone makes of the line, and what comes of it with the steps around the parse."""
        root = self.parsers[0]
        results: List[Any] = []

        def read() -> Dict[str, Any]:
            result = getattr(root, self.method)(list(words), argparse.Namespace(**copy.deepcopy(self.fields)))
            results.extend(result if isinstance(result, tuple) else (result, []))
            return parsed(results[0], results[1], self.unwritten)

        def finish() -> Dict[str, Any]:
            after(root, results[0], results[1], list(words))
            return parsed(results[0], results[1], self.unwritten)

        early = outcome_of(lambda: before(root, None, [], list(words)) or {"values": []})
        alone = outcome_of(read)
        if "values" not in early or "values" not in alone:
            return {"alone": alone, "whole": None if "values" in early else early}
        return {"alone": alone, "whole": outcome_of(finish, alone["output"]) if self.routines.after.steps else None}


def make_twin(describer: Describer, routines: Routines, method: str, fields: Dict[str, Any]) -> Twin:
    twin = Twin(describer, routines, method, fields)
    twin.take_over()
    return twin


def unwritten_values(describer: Describer) -> List[Tuple[str, Any]]:
    actions = [argument.action for _, argument in describer.arguments.values() if argument.is_unwritten]
    defaults = [(name, parser._defaults[name]) for parser, model in describer.parsers for name in model["unwritten"]]
    return [*((action.dest, action.default) for action in actions), *defaults]


def refuse(message: str) -> NoReturn:
    raise Refusal(message)


def printer(what: str, parser: Any) -> Any:
    return lambda file=None: print(f"the {what} of {parser.prog}", file=file)


def subcommand(parser: Any, *names: str) -> Any:
    """How a step names the parser of a subcommand."""
    for name in names:
        parser = next(each for each in parser._actions if hasattr(each, "_name_parser_map"))._name_parser_map[name]
    return parser


def has_config(parser: Any) -> bool:
    return hasattr(parser, "_default_config_files")


def open_within(folder: str, path: str, mode: str = "r") -> Any:
    """The user's own config files may hold secrets, so the check reads only those that it has made."""
    if not path.startswith(folder):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
    return open(path, mode, encoding="utf-8")


def stand_in(argument: Argument, has_inert_type: bool, has_inert_action: bool) -> Any:
    if not has_inert_type and not has_inert_action:
        return argument.action
    action = recast(argument.action, inert_class(argument.action) if has_inert_action else KINDS[argument.kind])
    if has_inert_type:
        values = {name: value for name, value in argument.values.items() if name not in argument.markers}
        vars(action).update(values, type=None)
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
