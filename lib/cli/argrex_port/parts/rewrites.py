"""Finds where the tool changes its command line before its parser gets it."""

import ast
import sys
from typing import Any, Callable, List, Set

from ..run.capture import Caught
from ..run.parses import METHODS
from ..source.places import Caller
from ..source.scopes import names_bound_by
from ..source.syntax import path_of
from .parts import Parts

CHANGES = ("append", "extend", "insert", "remove", "pop", "clear", "sort", "reverse")


def note_rewritten_line(caught: Caught, args: List[str], parts: Parts) -> None:
    """Only the source is quoted. The words themselves may have come from a variable."""
    count = len(parts.left)
    for caller in reversed(caught.stack):
        for node in changes_to_line(caller, caught):
            parts.add("argv", caller.source.place(node), f"the line is rewritten: {caller.source.quote(node)}")
    parse = caught.parse
    if not parse or parse.is_through_library or len(parts.left) > count:
        return
    line = [*args, caught.probe]
    is_rest = (caught.earlier and set(parse.words) <= set(line)) or caught.words_taken(args)
    if parse.words != line and not is_rest:
        parts.add("argv", parse.place, "the line is rewritten before this parse")


def changes_to_line(caller: Caller, caught: Caught) -> List[Any]:
    """A rewrite may depend on the line, so that only the source shows it."""
    # The statement that is running has not assigned anything yet: `args = parser.parse_args(args)`.
    statements = [each for each in caller.so_far() if not caller.is_at(each)]
    passed = names_passed_on(caller, statements)

    def is_line(node: Any) -> bool:
        value = caller.value_of(node)
        if value is sys.argv or type(value) is not list or caught.probe not in value:
            return value is sys.argv
        return (path_of(node) or [""])[0] in passed or any(value is each.args for each in filter(None, [caught.parse]))

    found = [each for each in statements if changes_line(each, is_line, caller.value_of)]
    # A helper that has returned can have changed only `sys.argv`.
    called = {getattr(node.func, "id", None) for each in caller.so_far() for node in calls_before(each, caller.line)}
    for helper in caller.source.tree.body:
        if isinstance(helper, ast.FunctionDef) and helper.name in called:
            found += [each for each in ast.walk(helper) if changes_line(each, as_sys_argv, as_sys_argv)]
    for call in caller.calls():
        given = [*call.args, *(each.value for each in call.keywords)]
        is_parse = getattr(call.func, "attr", None) in METHODS
        for node in given[:1] if is_parse else given:
            is_built = isinstance(node, (ast.BinOp, ast.IfExp, ast.BoolOp, ast.List, ast.ListComp))
            if (is_built or is_parse) and uses_words(node, is_line) and not is_same_line(node):
                found.append(node)
    return found


def names_passed_on(caller: Caller, statements: List[Any]) -> Set[str]:
    """The variables from which the call that is running may get the line."""
    names = {node.id for call in caller.calls() for node in ast.walk(call) if isinstance(node, ast.Name)}
    for statement in reversed(statements):
        if isinstance(statement, (ast.Assign, ast.AnnAssign)) and not names.isdisjoint(names_bound_by(statement)):
            if statement.value and is_same_line(statement.value):
                names |= {node.id for node in ast.walk(statement.value) if isinstance(node, ast.Name)}
    return names


def uses_words(node: Any, is_line: Callable[[Any], Any]) -> bool:
    """`sys.argv[0]` is the program's name, and `len(argv)` has none of the words."""
    if isinstance(node, ast.Subscript) and is_first(node) or path_of(getattr(node, "func", None)) == ["len"]:
        return False
    return bool(is_line(node)) or any(uses_words(each, is_line) for each in ast.iter_child_nodes(node))


def calls_before(statement: Any, line: int) -> List[ast.Call]:
    if isinstance(statement, (ast.FunctionDef, ast.ClassDef)):
        return []
    return [node for node in ast.walk(statement) if isinstance(node, ast.Call) and (node.end_lineno or 0) < line]


def as_sys_argv(node: Any) -> Any:
    is_argv = isinstance(node, ast.Attribute) and (getattr(node.value, "id", None), node.attr) == ("sys", "argv")
    return sys.argv if is_argv else None


def changes_line(statement: Any, is_line: Callable[[Any], Any], value_of: Callable[[Any], Any]) -> bool:
    value = getattr(statement, "value", None)
    if isinstance(statement, ast.Expr) and isinstance(value, ast.Call) and isinstance(value.func, ast.Attribute):
        return value.func.attr in CHANGES and bool(is_line(value.func.value))
    if isinstance(statement, ast.AugAssign):
        return bool(is_line(statement.target))
    if not isinstance(statement, (ast.Assign, ast.AnnAssign, ast.Delete)):
        return False
    for target in getattr(statement, "targets", [getattr(statement, "target", None)]):
        if isinstance(target, ast.Subscript) and is_line(target.value):
            return not (value_of(target.value) is sys.argv and is_first(target))  # That is the program's name.
        if is_line(target) and value is not None:
            return not is_same_line(value)
    return False


def is_first(item: Any) -> bool:
    index = item.slice.value if type(item.slice).__name__ == "Index" else item.slice  # As in Python 3.8.
    return isinstance(index, ast.Constant) and index.value == 0


def is_same_line(node: Any) -> bool:
    """Whether the expression only passes the line on, or a part of it."""
    if isinstance(node, ast.IfExp):
        return is_same_line(node.body) and is_same_line(node.orelse)
    if isinstance(node, ast.BoolOp):
        return all(map(is_same_line, node.values))
    if isinstance(node, ast.Subscript):
        return is_same_line(node.value)
    if isinstance(node, ast.Call):
        if getattr(node.func, "attr", None) == "copy":
            return True
        return getattr(node.func, "id", None) in ("list", "tuple") and all(map(is_same_line, node.args))
    if isinstance(node, (ast.List, ast.Tuple)):
        return all(isinstance(each, ast.Starred) for each in node.elts) and len(node.elts) < 2
    return isinstance(node, (ast.Name, ast.Attribute, ast.Constant))
