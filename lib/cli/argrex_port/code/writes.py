"""Finds the places where the tool's source may change a variable after it has first been set."""

import ast
import functools
import os
import re
import sys
from typing import Any, Dict, FrozenSet, Iterator, List, NamedTuple, Set

from ..source import syntax
from ..source.scopes import default_of

#: The methods by which a list, a set or a dict changes.
CHANGERS = (
    "append extend insert pop popitem remove discard clear sort reverse add update setdefault "
    "difference_update intersection_update symmetric_difference_update"
).split()


class Write(NamedTuple):
    #: What is assigned or changed, such as `LIMIT` or `Config.REGION`. A subscript counts as what it is taken of.
    path: List[str]
    #: Whether the name gets another value, as against its value being changed.
    is_rebinding: bool
    #: The functions and classes that it stands in, from the outermost on.
    scopes: List[Any]
    is_conditional: bool
    #: Whether it is made by a function that the value is passed to. See passing.py.
    is_by_call: bool = False


def writes_at(node: Any, scopes: List[Any], is_conditional: bool) -> Iterator[Write]:
    target, is_rebinding = None, False
    if isinstance(getattr(node, "ctx", None), (ast.Store, ast.Del)):
        target, is_rebinding = node, not isinstance(node, ast.Subscript)
    elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in CHANGERS:
        target = getattr(node.func, "value")
    elif isinstance(node, ast.Call) and syntax.path_of(node.func) == ["setattr"] and len(node.args) == 3:
        name = node.args[1].value if isinstance(node.args[1], ast.Constant) else "*"
        target, is_rebinding = ast.Attribute(node.args[0], str(name), ast.Store()), True
    while isinstance(target, ast.Subscript):
        target = target.value
    # In `type(self).count = 1`, only the last word tells anything.
    path = syntax.path_of(target) or (["", target.attr] if isinstance(target, ast.Attribute) else None)
    if path:
        yield Write(path, is_rebinding, scopes, is_conditional)


@functools.lru_cache(maxsize=None)
def writes_in(path: str) -> List[Write]:
    found: List[Write] = []

    def visit(node: Any, scopes: List[Any], is_conditional: bool) -> None:
        found.extend(writes_at(node, scopes, is_conditional))
        if isinstance(node, ast.AnnAssign) and node.value is None:
            return
        inner = [*scopes, node] if isinstance(node, syntax.SCOPES) else scopes
        for child in ast.iter_child_nodes(node):
            is_clause = isinstance(node, ast.comprehension) and child is node.target
            if not is_clause:
                visit(child, inner, is_conditional or isinstance(node, (ast.If, ast.While, ast.Try)))

    tree = syntax.read(path)[1]
    if tree:
        visit(tree, [], False)
    return [*found, *(each for write in found for each in through_aliases(write))]


def through_aliases(write: Write) -> Iterator[Write]:
    """After `known = KNOWN`, the statement `known.append(x)` changes KNOWN."""
    if write.is_rebinding and len(write.path) == 1:
        return
    for function in functions_around(write)[-1:]:
        for path in aliases_in(function).get(write.path[0], []):
            yield write._replace(path=[*path, *write.path[1:]])


@functools.lru_cache(maxsize=None)
def aliases_in(function: Any) -> Dict[str, List[List[str]]]:
    """For each variable, the names whose very value, or a part of that, it may be given."""
    found = {name: names_given_by(default_of(function, name)) for name in syntax.parameters_of(function)}
    for node in syntax.own_nodes(function):
        if isinstance(node, (ast.Assign, ast.AnnAssign)):
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                found.setdefault(getattr(target, "id", ""), []).extend(names_given_by(node.value))
    return found


def names_given_by(value: Any) -> List[List[str]]:
    if isinstance(value, ast.Subscript):
        return [] if isinstance(value.slice, ast.Slice) else names_given_by(value.value)
    if isinstance(value, (ast.IfExp, ast.BoolOp)):
        parts = value.values if isinstance(value, ast.BoolOp) else [value.body, value.orelse]
        return [path for each in parts for path in names_given_by(each)]
    path = syntax.path_of(value)
    return [path] if path else []


@functools.lru_cache(maxsize=None)
def declared_in(scope: Any, kind: type) -> FrozenSet[str]:
    """The names of the scope's `global` or `nonlocal` statements."""
    statements = [node for node in syntax.own_nodes(scope) if isinstance(node, kind)]
    return frozenset(name for node in statements for name in getattr(node, "names"))


@functools.lru_cache(maxsize=None)
def locals_of(function: Any) -> FrozenSet[str]:
    stores = [node for node in syntax.own_nodes(function) if isinstance(getattr(node, "ctx", None), ast.Store)]
    names = {*syntax.parameters_of(function), *(node.id for node in stores if isinstance(node, ast.Name))}
    return frozenset(names - declared_in(function, ast.Global) - declared_in(function, ast.Nonlocal))


def functions_around(write: Write) -> List[Any]:
    return [scope for scope in write.scopes if isinstance(scope, syntax.FUNCTIONS)]


def holder_of(write: Write) -> Any:
    """The function or the class whose variable the write's first word is. None stands for the module."""
    name = write.path[0]
    if write.scopes and isinstance(write.scopes[-1], ast.ClassDef) and write.is_rebinding and len(write.path) == 1:
        return write.scopes[-1]
    for function in reversed(functions_around(write)):
        if name in declared_in(function, ast.Global):
            return None
        if name in locals_of(function):
            return function
    return None


def modules_beside(namespace: Dict[str, Any], word: str) -> Iterator[Dict[str, Any]]:
    """The module, and those of its package and the script that mention the word. Each is given as its globals."""
    package = str(namespace.get("__package__") or namespace.get("__name__")).split(".")[0]
    folder = os.path.dirname(str(namespace.get("__file__")))
    seen: Set[str] = set()
    for each in [namespace, *(getattr(module, "__dict__", {}) for module in list(sys.modules.values()))]:
        name, path = each.get("__name__"), each.get("__file__")
        if not isinstance(name, str) or not isinstance(path, str) or path in seen:
            continue
        is_beside = os.path.dirname(path) == folder and not syntax.is_standard_file(path)
        is_near = name == "__main__" or name.split(".")[0] == package or is_beside
        if (each is namespace or is_near) and word in words_in(path):
            seen.add(path)
            yield each


@functools.lru_cache(maxsize=None)
def words_in(path: str) -> FrozenSet[str]:
    """Finding the words of a file is much quicker than parsing it."""
    try:
        with open(path, errors="replace") as file:
            return frozenset(re.findall(r"\w+", file.read()))
    except OSError:
        return frozenset()
