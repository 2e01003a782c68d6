"""Makes one function of the steps on each side of the parse: for Node to translate, and for the check to run."""

import argparse
import ast
import builtins
import re
from typing import Any, Callable, Dict, Iterator, List, NamedTuple, Optional, Sequence, Set

from ..code.program import Program
from ..describe.fields import parsers_in
from ..run.capture import Caught
from ..source import made
from ..source.citations import source_of
from ..source.callees import name_of_callee
from ..source.names import MISSING, lookup
from ..source.syntax import path_of
from ..trace.context import Context
from ..trace.private import Private
from .conditions import whole_condition
from .names import Names
from .rewriting import clone
from .stack import steps_after, steps_before
from .step import PARAMETERS, Step, always_ends, call, every_step, load

Json = Dict[str, Any]
#: The name by which a running step tells that it has been reached.
REACH = "reach step"


class Routine(NamedTuple):
    name: str
    steps: List[Step]
    names: Names
    #: The numbers by which Node knows the steps.
    numbers: Dict[Step, int]
    #: See late.py.
    late_exits: Sequence[str] = ()

    def function(self, body: List[Any], parameters: Sequence[str], more: Dict[str, Any]) -> Any:
        homes = self.names.homes
        values = {name: lookup(original, namespace) for name, (namespace, original) in homes.items()}
        known = {name: value for name, value in values.items() if value is not MISSING}
        node = made.definition(self.name, clone(body) or [ast.Pass()], ", ".join(parameters))
        function = made.make_function(node, {"__builtins__": builtins, **known, **more})
        made.set_homes(function, homes)
        return function

    def describe(self, program: Program) -> Optional[Json]:
        """The function has one statement for each step, in the same places."""
        if not self.steps:
            return None
        body = spelled(self.steps)
        used = {node.id for statement in body for node in ast.walk(statement) if isinstance(node, ast.Name)}
        parameters = [name for name in PARAMETERS if name in used]
        return {
            "callee": program.export(self.function(body, parameters, {})),
            "parameters": parameters,
            "steps": self.models(self.steps, program.context.private),
        }

    def models(self, steps: List[Step], private: Private) -> List[Json]:
        return [
            {
                "id": self.numbers[step],
                "kind": step.kind,
                "place": step.citation.place,
                "condition": whole_condition(step.citation.conditions),
                "statement": step.citation.text,
                "source": step.citation.source,
                "ends": always_ends([step]),
                "reads": sorted(step.reads),
                "writes": sorted(step.writes),
                "constants": sorted(set(constants_in(step.node, self.names, private))),
                "obstacle": step.obstacle,
                "canRun": step.can_run,
                "yes": self.models(step.then, private),
                "no": self.models(step.otherwise, private),
            }
            for step in steps
        ]

    def runner(self, kept: Set[int], reach: Callable[[int], None]) -> Any:
        """A function of the steps that the port has. It calls `reach` at each step, kept or not."""

        def traced(steps: List[Step]) -> Iterator[Any]:
            for step in steps:
                yield ast.Expr(call(load(REACH), ast.Constant(self.numbers[step])))
                if self.numbers[step] not in kept:
                    yield from [ast.Return(None)] if step.kind == "answer" else []
                elif step.kind == "branch":
                    yield ast.If(step.node, [*traced(step.then), ast.Pass()], list(traced(step.otherwise)))
                else:
                    yield step.node

        return self.function(list(traced(self.steps)), PARAMETERS, {REACH: reach})


class Routines(NamedTuple):
    before: Routine
    after: Routine

    def covered(self) -> Set[Any]:
        """The tool's calls that some step stands for."""
        return {node for routine in self for step in every_step(routine.steps) for node in step.covers}


def find_routines(caught: Caught, args: List[str], context: Context) -> Routines:
    early, late = Names(caught, args, context), Names(caught, args, context)
    before = steps_before(caught, early)
    found, exits = steps_after(caught, late)
    after = [step for step in found if not tests_help(step, caught.parser)]
    note_foreign_fields(after, caught.parser)
    numbers = {step: number for number, step in enumerate(every_step([*before, *after]))}
    return Routines(Routine("beforeParse", before, early, numbers), Routine("afterParse", after, late, numbers, exits))


def no_routines(caught: Caught, context: Context) -> Routines:
    return Routines(*(Routine(name, [], Names(caught, [], context), {}) for name in ("beforeParse", "afterParse")))


def note_foreign_fields(steps: List[Step], root: Any) -> None:
    """A field may come from a second parse, or from code that is no step. To read it would fail on every line."""
    parsers = list(parsers_in(root, []))
    actions = [action for parser in parsers for action in parser._actions]
    classes = {base for action in actions for base in type(action).__mro__}
    # A custom action may set any field that its source names.
    words = [word for each in classes for word in re.findall(r"\w+", source_of(each))]
    names = [*words, *(action.dest for action in actions), *(name for parser in parsers for name in parser._defaults)]
    known = {f"args.{name}" for name in [*names, "*"]}
    for step in every_step(steps):
        known |= step.probes | (step.writes - step.reads)
        lacking = sorted(name for name in step.reads - known if name.startswith("args."))
        if lacking and not step.obstacle:
            field = lacking[0].partition(".")[2]
            step.obstacle, step.can_run = f"it uses the field `{field}`, which no argument sets", False


def tests_help(step: Step, parser: Any) -> bool:
    """`if args.help:` has nothing left to do where the option has become a real help action."""
    dests = [f"args.{each.dest}" for each in parser._actions if isinstance(each, argparse._HelpAction)]
    return step.kind == "branch" and not step.otherwise and ".".join(path_of(step.node) or []) in dests


def spelled(steps: List[Step]) -> List[Any]:
    def statement(step: Step) -> Any:
        if step.kind == "branch":
            test = ast.Constant(False) if step.obstacle else step.node
            return ast.If(test, spelled(step.then) or [ast.Pass()], spelled(step.otherwise))
        return ast.Pass() if step.obstacle else step.node

    return [statement(step) for step in steps]


def constants_in(node: Any, names: Names, private: Private) -> Iterator[str]:
    """The texts and numbers that a step compares with, from which the check makes its lines."""
    tests = [each for each in ast.walk(node) if isinstance(each, (ast.Compare, ast.Call)) and not is_message(each)]
    for each in [part for test in tests for part in operands_of(test)]:
        value = each.value if isinstance(each, ast.Constant) else names.object_of(each)
        items = list(value)[:8] if type(value) in (list, tuple, set, frozenset, dict) else [value]
        texts = [str(item) for item in items if type(item) in (str, int, float)]
        yield from (text for text in texts if len(text) < 40 and not private.cause_of(text))


def operands_of(test: Any) -> Iterator[Any]:
    for each in [test.left, *test.comparators] if isinstance(test, ast.Compare) else test.args:
        yield from getattr(each, "elts", [each])


def is_message(node: Any) -> bool:
    return isinstance(node, ast.Call) and name_of_callee(node) in ("error", "exit", "print", "write", "format")
