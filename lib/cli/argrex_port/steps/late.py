"""Finds the tool's complaints that no step stands for, since they follow its work or depend on a result of that.

`parse` cannot make them, and no TODO asks for them. The report names them, so that it claims no more than is ported.
"""

import ast
from typing import Any, List

from ..source import syntax
from ..source.scopes import BLOCKS
from .conduct import is_exit, is_output
from .course import Course
from .exits import MESSAGE, status_of
from .names import Activation
from .step import Step, every_step


def late_exits(course: Course, steps: List[Step]) -> List[str]:
    """The places of those in the functions that every line passes, unless the machine alone decides them."""
    covered = {node for step in every_step(steps) if step.kind == "refusal" for node in step.covers}
    places = [
        activation.source.place(node)
        for choice, activation in course.choices
        if activation.is_main
        for node in complaints_in(choice, course, activation)
        if covered.isdisjoint([node, getattr(node, "value", None)])
    ]
    return sorted(set(places), key=lambda place: (place.rpartition(":")[0], int(place.rpartition(":")[2])))


def complaints_in(choice: Any, course: Course, activation: Activation) -> List[Any]:
    """Each exit with a failing status that has a message, or follows one."""
    # Of a `try`, the other statements have been read one by one.
    roots = [each for each in choice.handlers if not is_for_signal(each)] if isinstance(choice, ast.Try) else [choice]
    nodes = [node for root in roots for node in [root, *syntax.own_nodes(root)] if not isinstance(node, syntax.SCOPES)]
    blocks = [getattr(node, name, None) for node in nodes for name in BLOCKS]
    found = []
    for block in [each for each in blocks if isinstance(each, list)]:
        for before, node in zip([None, *block], block):
            status = failing_status(node, course, activation)
            call = getattr(before, "value", None)
            follows_message = isinstance(call, ast.Call) and is_output(call, course.resolver(activation))
            if status == MESSAGE or (status and follows_message):
                found.append(node)
    return found


def is_for_signal(handler: ast.ExceptHandler) -> bool:
    return syntax.path_of(handler.type) in (["KeyboardInterrupt"], ["BrokenPipeError"])


def failing_status(node: Any, course: Course, activation: Activation) -> int:
    """0 if the statement is no exit, or if only a run can tell its status."""
    value = getattr(node, "value", None)
    call = node.exc if isinstance(node, ast.Raise) else value if isinstance(node, (ast.Expr, ast.Return)) else None
    resolve = course.resolver(activation)
    if isinstance(call, ast.Call) and (is_exit(call, resolve) or resolve(call.func) is SystemExit):
        return status_of(call.args[0] if call.args else None, course, activation) or 0
    is_status = isinstance(node, ast.Return) and activation.use == "status"
    return (status_of(value, course, activation) or 0) if is_status else 0
