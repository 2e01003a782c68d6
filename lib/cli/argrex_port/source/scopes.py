"""Finds things in the tool's source: the call that was running, and the statements that bind a name."""

import ast
import functools
import inspect
import types
from typing import Any, Dict, Iterator, List, Mapping, NamedTuple, Optional, Tuple

from . import syntax
from .names import standard_name

CHANGES = ("append", "extend", "insert", "update", "add", "setdefault")
BLOCKS = ("body", "orelse", "finalbody", "handlers")


class Site(NamedTuple):
    """A call in the tool's code, as it was when it ran."""

    code: types.CodeType
    line: int
    offset: int
    namespace: Dict[str, Any]
    values: Dict[str, Any]
    #: The names by which it may have spelled what it called, and the texts that it gave. These tell calls apart.
    callees: Tuple[str, ...]
    words: Tuple[Any, ...]
    caller: Any


class Scope(NamedTuple):
    """A module or a function, with the values of its names where they are known."""

    path: str
    node: Any
    namespace: Dict[str, Any]
    values: Mapping[str, Any] = types.MappingProxyType({})
    site: Optional[Site] = None


def module_scope(namespace: Dict[str, Any], path: Optional[str] = None) -> Scope:
    path = path or namespace.get("__file__") or ""
    return Scope(path, syntax.read(path)[1], namespace)


def scope_of(site: Site) -> Scope:
    path = site.code.co_filename
    if site.code.co_name == "<module>":
        return Scope(path, syntax.read(path)[1], site.namespace, site.values, site)
    return Scope(path, syntax.node_of(site.code), site.namespace, site.values, site)


@functools.lru_cache(maxsize=None)
def calls_by_line(path: str) -> Dict[int, List[ast.Call]]:
    calls: Dict[int, List[ast.Call]] = {}
    tree = syntax.read(path)[1]
    for node in ast.walk(tree) if tree else []:
        if isinstance(node, ast.Call):
            for line in range(node.lineno, (node.func.end_lineno or node.lineno) + 1):
                calls.setdefault(line, []).append(node)
    return calls


def call_at(site: Site) -> Optional[ast.Call]:
    """The call that was running. Before Python 3.11 only its line is known, and the name of what it called."""
    calls = calls_by_line(site.code.co_filename).get(site.line, [])
    if len(calls) > 1 and hasattr(site.code, "co_positions"):
        _, line, _, column = next(each for at, each in enumerate(site.code.co_positions()) if at == site.offset // 2)
        calls = [each for each in calls if (each.end_lineno, each.end_col_offset) == (line, column)] or calls
    if len(calls) > 1:
        calls = [each for each in calls if getattr(each.func, "attr", getattr(each.func, "id", "")) in site.callees]
    if len(calls) > 1:
        words = [[each.value for each in call.args if isinstance(each, ast.Constant)] for call in calls]
        calls = [call for call, its in zip(calls, words) if its and its[0] in site.words]
    return calls[0] if len(calls) == 1 else None


def argument_at(site: Optional[Site], name: str, position: Optional[int] = None) -> Optional[Tuple[Any, Scope]]:
    """The expression that a call gave for a parameter. It may have come through the `**options` of a helper."""
    call = call_at(site) if site else None
    if not site or not call:
        return None
    scope = scope_of(site)
    for keyword in call.keywords:
        if keyword.arg == name:
            return keyword.value, scope
    if position is not None and position < len(call.args):
        is_certain = not any(isinstance(each, ast.Starred) for each in call.args[: position + 1])
        return (call.args[position], scope) if is_certain else None
    for spread in (keyword.value for keyword in call.keywords if keyword.arg is None):
        entries = entries_of(getattr(spread, "id", ""), name, scope, call.lineno)
        if len(entries) == 1:
            return entries[0], scope
        rest = getattr(getattr(scope.node, "args", None), "kwarg", None)
        if rest and syntax.path_of(spread) == [rest.arg] and not entries:
            return argument_at(site.caller, name)
        held = scope.values.get(getattr(spread, "id", ""))
        if isinstance(held, dict) and name not in held:
            continue
        item = ast.Subscript(spread, ast.parse(f"_[{name!r}]", mode="eval").body.slice, ast.Load())  # type: ignore
        return ast.copy_location(item, spread), scope
    return None


def default_of(function: Any, name: str) -> Any:
    arguments = function.args
    by_position = zip(reversed([*arguments.posonlyargs, *arguments.args]), reversed(arguments.defaults))
    pairs = [*by_position, *zip(arguments.kwonlyargs, arguments.kw_defaults)]
    return next((value for each, value in pairs if each.arg == name), None)


def entries_of(table: str, key: str, scope: Scope, line: int) -> List[Any]:
    """The expressions that a dict has been given for this key before this line."""
    found = []
    for *_, statement in bindings_in(scope.node).get(table, []):
        value = getattr(statement, "value", None) if statement.end_lineno < line else None
        for target in getattr(statement, "targets", []) if value else []:
            index = getattr(target, "slice", None)
            index = getattr(index, "value") if type(index).__name__ == "Index" else index
            found += [value] if isinstance(index, ast.Constant) and index.value == key else []
        if isinstance(value, ast.Dict):
            found += [item for name, item in zip(value.keys, value.values) if getattr(name, "value", None) == key]
        if isinstance(value, ast.Call) and (syntax.path_of(value.func) or [""])[-1] in ("dict", "update", "setdefault"):
            found += [each.value for each in value.keywords if each.arg == key]
            found += value.args[1:] if value.args and getattr(value.args[0], "value", None) == key else []
    return found


@functools.lru_cache(maxsize=None)
def bindings_in(scope_node: Any) -> Dict[str, List[List[Any]]]:
    """For each name, the statements that bind or change it, each after the statements that it stands in."""
    found: Dict[str, List[List[Any]]] = {}

    def visit(statement: Any, above: List[Any]) -> None:
        for name in names_bound_by(statement):
            found.setdefault(name, []).append([*above, statement])
        for inner in [] if isinstance(statement, syntax.SCOPES) else statements_in(statement):
            visit(inner, [*above, statement])

    for each in statements_in(scope_node):
        visit(each, [])
    return found


def statements_in(node: Any) -> List[Any]:
    return [each for name in BLOCKS if isinstance(getattr(node, name, None), list) for each in getattr(node, name)]


def names_bound_by(statement: Any) -> Iterator[str]:
    if isinstance(statement, (ast.Import, ast.ImportFrom)):
        yield from (each.asname or each.name.split(".")[0] for each in statement.names)
    targets = [*getattr(statement, "targets", []), getattr(statement, "target", None)]
    targets += [each.optional_vars for each in getattr(statement, "items", [])]
    call = getattr(statement, "value", None) if isinstance(statement, ast.Expr) else None
    if isinstance(call, ast.Call) and getattr(call.func, "attr", "") in CHANGES:
        targets.append(getattr(call.func, "value"))
    while targets:
        target = targets.pop()
        if isinstance(target, (ast.Tuple, ast.List, ast.Starred, ast.Subscript)):
            targets += getattr(target, "elts", None) or [getattr(target, "value", None)]
        elif syntax.path_of(target):
            yield ".".join(syntax.path_of(target) or [])


def is_within(line: int, statement: Any) -> bool:
    return bool(statement.lineno <= line <= statement.end_lineno)


def is_plain_assignment(statement: Any, name: str) -> bool:
    targets = getattr(statement, "targets", None) or [getattr(statement, "target", None)]
    is_assignment = isinstance(statement, (ast.Assign, ast.AnnAssign)) and statement.value is not None
    return is_assignment and any(syntax.path_of(each) == name.split(".") for each in targets)


def is_certain(chain: List[Any], line: Optional[int]) -> bool:
    """Whether the last statement has run whenever this line does."""
    if len(chain) == 1:
        return True
    blocks = [getattr(chain[-2], name, None) or [] for name in BLOCKS]
    block = next(each for each in blocks if chain[-1] in each)
    return line is not None and bool(block[0].lineno <= line <= block[-1].end_lineno)


def enclosing(scope: Scope, name: str) -> Scope:
    """The function around this one that defines the name, or else the module."""
    line = getattr(scope.node, "lineno", 0)
    functions = [each for nodes in syntax.functions_by_line(scope.path).values() for each in nodes]
    for node in sorted(functions, key=lambda each: -each.lineno):
        if node is not scope.node and is_within(line, node) and name in bindings_in(node):
            return Scope(scope.path, node, scope.namespace, scope.values)
    return module_scope(scope.namespace, scope.path)


@functools.lru_cache(maxsize=None)
def classes_in(path: str) -> Dict[str, Any]:
    tree = syntax.read(path)[1]
    return {node.name: node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)} if tree else {}


def scopes_of_class(owner: type, near: Scope) -> Iterator[Tuple[Scope, str]]:
    """The body of a class and its methods, each with the prefix that an attribute has there."""
    is_near = owner.__module__ == near.namespace.get("__name__")
    module = inspect.getmodule(owner)
    if standard_name(owner) or not (is_near or module):
        return
    home = module_scope(near.namespace, near.path) if is_near else module_scope(vars(module))
    node = classes_in(home.path).get(owner.__name__)
    for method in [each for each in node.body if isinstance(each, ast.FunctionDef)] if node else []:
        yield Scope(home.path, method, home.namespace), "self."
    if node:
        yield Scope(home.path, node, home.namespace, dict(vars(owner))), ""


def text_of(node: Any, scope: Scope) -> str:
    return syntax.source_at(scope.path, node)
