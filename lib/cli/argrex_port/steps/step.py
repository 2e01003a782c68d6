"""One statement of the tool's, in terms of the port's `parse`. See ../../capture/steps.ts."""

import ast
import dataclasses
from typing import Any, Iterator, List, NamedTuple, Optional, Set, Tuple

#: The parameters of the function that the steps make.
PARAMETERS = ("parser", "args", "rest", "argv")
OPPOSITES = {
    ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.Is: ast.IsNot, ast.IsNot: ast.Is, ast.In: ast.NotIn, ast.NotIn: ast.In,
}


class Citation(NamedTuple):
    place: str
    #: The tool's own words for the statement: shortened to one line, and whole.
    text: str
    source: str
    #: Its words for each condition that the statement stands under.
    conditions: Tuple[str, ...] = ()


@dataclasses.dataclass(eq=False)
class Step:
    #: As in ../../capture/steps.ts. While a function is being inlined there is also `return`.
    kind: str
    #: A statement, or the test of a branch.
    node: Any
    citation: Citation
    #: Variables, and fields as `args.name`. `args.*` is a field whose name is computed.
    reads: Set[str] = dataclasses.field(default_factory=set)
    writes: Set[str] = dataclasses.field(default_factory=set)
    #: Those of them that it changes in place.
    changes: Set[str] = dataclasses.field(default_factory=set)
    #: The fields that it reads by `getattr` or `hasattr`, which may be absent.
    probes: Set[str] = dataclasses.field(default_factory=set)
    #: Why the translator need not try it.
    obstacle: Optional[str] = None
    #: Whether Python can run the node. It cannot if a name in it has no meaning outside the tool.
    can_run: bool = True
    #: Whether it reads a result of the tool's work.
    is_of_work: bool = False
    #: The tool's nodes that it stands for, and the calls within the functions that it calls.
    covers: List[Any] = dataclasses.field(default_factory=list)
    then: List["Step"] = dataclasses.field(default_factory=list)
    otherwise: List["Step"] = dataclasses.field(default_factory=list)


def every_step(steps: List[Step]) -> Iterator[Step]:
    for step in steps:
        yield step
        yield from every_step([*step.then, *step.otherwise])


def always_ends(steps: List[Step]) -> bool:
    """Whether no path gets past these steps."""
    if not steps:
        return False
    last = steps[-1]
    if last.kind == "branch":
        return always_ends(last.then) and always_ends(last.otherwise)
    return last.kind in ("leave", "return", "answer") or (last.kind == "refusal" and is_certain_exit(last.node))


def is_certain_exit(node: Any) -> bool:
    """A loop or a call of the tool's may refuse the line or let it pass."""
    callee = getattr(getattr(node, "value", None), "func", None) if isinstance(node, ast.Expr) else None
    return isinstance(node, ast.Raise) or getattr(callee, "attr", "") in ("error", "exit")


def load(name: str) -> Any:
    return ast.Name(name, ast.Load())


def call(callee: Any, *args: Any) -> Any:
    return ast.Call(callee, list(args), [])


def attribute(owner: Any, name: str) -> Any:
    return ast.Attribute(owner, name, ast.Load())


def assignment(name: str, value: Any) -> Any:
    return ast.Assign([ast.Name(name, ast.Store())], value, None)


def is_negation(test: Any) -> bool:
    return isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not)


def negation(test: Any) -> Any:
    if isinstance(test, ast.Compare) and len(test.ops) == 1 and type(test.ops[0]) in OPPOSITES:
        return ast.Compare(test.left, [OPPOSITES[type(test.ops[0])]()], test.comparators)
    return test.operand if is_negation(test) else ast.UnaryOp(ast.Not(), test)
