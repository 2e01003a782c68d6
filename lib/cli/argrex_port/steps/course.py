"""How far the tool has come at the statement being read: under which conditions, and whether its work has begun."""

import ast
import textwrap
from typing import Any, Dict, List, NamedTuple, Optional, Set, Tuple

from ..source import syntax
from ..source.callees import Resolve
from ..source.names import MISSING
from ..source.places import Source
from .changes import note_aliases, scalar_fields
from .conduct import Judge, calls_below
from .names import Activation, Names, unknown
from .reading import make_step
from .rewriting import Rewriter
from .step import Citation, Step


class Condition(NamedTuple):
    text: str
    is_on_line: bool
    is_of_work: bool
    #: Whether the work had begun when it was tested.
    is_late: bool
    #: How many statements that print had been read by then.
    outputs: int


class Course:
    def __init__(self, names: Names, is_before_parse: bool) -> None:
        self.names, self.is_before_parse = names, is_before_parse
        self.rewriter, self.judge = Rewriter(names), Judge()
        self.conditions: List[Condition] = []
        #: Where the work has begun on this path. Nothing after that is ported.
        self.work_place: Optional[str] = None
        #: Whether some work may have been passed over, such as that of an earlier branch.
        self.may_have_worked = False
        #: Whether a function such as `setup_logging` is being read, whose effects are not the work yet.
        self.is_preparing = False
        #: Whether some lines have left for the work already, which makes all that follows conditional.
        self.has_left = False
        #: What has been printed just before.
        self.printed: List[Step] = []
        self.outputs = 0
        #: The variables whose values depend on the command line.
        self.from_line: Set[str] = {"argv", "rest"}
        #: The variables that have been given a text.
        self.texts: Set[str] = set()
        #: The variables that may hold the very value of some fields, with those fields.
        self.aliases: Dict[str, Set[str]] = {}
        #: The fields that a step has assigned, which may hold anything since.
        self.assigned: Set[str] = set()
        #: The assignments from before the parse that the steps need.
        self.earlier: List[Step] = []
        #: Each loop and `try` that has been read, and each `if` on the arguments or on what the tool has made of them.
        self.choices: List[Tuple[Any, Activation]] = []
        #: What the steps cite in the place of their own statements, as the call of a helper such as `fail(text)`.
        self.citing: Optional[Citation] = None

    def resolver(self, activation: Activation) -> Resolve:
        """It does not know what the inlined calls have called, since their steps have dealt with that."""
        inlined = [getattr(each, "func", None) for each in activation.results]
        return lambda node: MISSING if node in inlined else self.names.resolve(node, activation)

    def rewrite(self, node: Any, activation: Activation) -> Any:
        result = self.rewriter.rewrite(node, activation)
        for rewritten, statement, home in self.rewriter.earlier:
            step = make_step("local", rewritten, cite(statement, home.source), self.names)
            self.from_line |= step.writes if self.is_on_line(step) else set()
            self.earlier.append(step)
        self.rewriter.earlier.clear()
        return result

    def cite(self, original: Any, activation: Activation) -> Citation:
        conditions = tuple(each.text for each in self.conditions)
        return self.citing or cite(original, activation.source)._replace(conditions=conditions)

    def step(self, kind: str, node: Any, original: Any, activation: Activation) -> Step:
        """`node` has been rewritten."""
        step = make_step(kind, node, self.cite(original, activation), self.names)
        note_aliases(step.node, self.aliases)
        shared = {field for name in step.changes for field in self.aliases.get(name, [])}
        step.writes |= shared and shared - (scalar_fields(self.names.caught.parser) - self.assigned)
        self.assigned |= step.writes
        if kind != "branch":
            step.covers = [*ast.walk(original), *(each for each, _ in calls_below(original, self.resolver(activation)))]
        if self.is_on_line(step) or any(each.is_on_line for each in self.conditions):
            self.from_line |= step.writes
        return step

    def is_on_line(self, step: Step) -> bool:
        return any(name.startswith("args.") or name in self.from_line for name in step.reads)

    @property
    def is_decided_by_line(self) -> bool:
        """Whether the arguments decide that the tool gets here, and not the machine alone or a result of its work."""
        conditions = self.conditions
        return any(each.is_on_line for each in conditions) and not any(each.is_of_work for each in conditions)

    def begin_work(self, node: Any, activation: Activation) -> None:
        self.may_have_worked, self.printed = True, []
        if not self.is_preparing:
            self.work_place = self.work_place or activation.source.place(node)

    def spoil(self, variables: Set[str], node: Any, activation: Activation, is_of_work: bool = True) -> None:
        """The statement that assigns these is no step."""
        for key, variable in self.names.variables.items():
            if variable in variables:
                reason = f"`{key[1]}`, which comes from {activation.source.place(node)}"
                is_result = key in self.names.results
                self.names.spoiled[key] = unknown(key[1], reason, is_of_work and not is_result, is_result)

    def late(self, step: Step) -> Step:
        if self.work_place:
            step.obstacle, step.can_run = f"it comes after the tool has begun its work, at {self.work_place}", False
        return step


def cite(node: Any, source: Source) -> Citation:
    lines = " " * node.col_offset + syntax.source_at(source.path, node)
    return Citation(source.place(node), source.quote(node), textwrap.dedent(lines))
