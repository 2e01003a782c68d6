"""Finds what a call may change among the values that it is given, as `widen(LIMITS)` may change a global."""

import ast
import inspect
from typing import Any, Dict, Iterator, List, Set

from ..source import syntax
from ..source.callees import function_behind, name_of_callee, resolver_in
from ..source.names import MISSING, follow, lookup, standard_name
from ..source.places import source_at
from .writes import CHANGERS, Write, names_given_by

#: The functions of Python's that change their first argument.
CHANGING_FUNCTIONS = ("insort", "heappush", "heappop", "heapify", "shuffle", "setattr", "delattr", "setitem")
MOST_CALLS = 3


def changed_arguments(call: ast.Call, callee: Any, depth: int = MOST_CALLS) -> Iterator[Any]:
    # By its name, since its module may not be loaded yet.
    if name_of_callee(call).startswith(CHANGING_FUNCTIONS) and not function_behind(callee):
        yield from call.args[:1]
    function = function_behind(callee) if depth else None
    node = function and syntax.node_of(function.__code__)
    if not node:
        return
    changed = changed_names(node, function, depth - 1)
    names = [name for name in syntax.parameters_of(node) if name not in ("self", "cls")]
    given = [*zip(names, call.args), *((each.arg, each.value) for each in call.keywords)]
    yield from (value for name, value in given if name in changed)


def changed_names(definition: Any, function: Any, depth: int) -> Set[str]:
    resolve, changed = resolver_in(function, definition), []
    for node in ast.walk(definition):
        if isinstance(node, (ast.Subscript, ast.Attribute)) and not isinstance(node.ctx, ast.Load):
            changed.append(node.value)
        elif isinstance(node, ast.AugAssign):
            changed += [node.target] if isinstance(node.value, (ast.List, ast.ListComp, ast.Set, ast.Dict)) else []
        elif isinstance(node, ast.Call):
            changed += [getattr(node.func, "value")] if getattr(node.func, "attr", "") in CHANGERS else []
            changed += changed_arguments(node, resolve(node.func), depth)
    # After `items = list(items)` the name no longer holds what the caller has given.
    assignments = [each for each in ast.walk(definition) if isinstance(each, ast.Assign)]
    copied = {getattr(each.targets[0], "id", "") for each in assignments if isinstance(each.value, ast.Call)}
    return {(syntax.path_of(each) or [""])[0] for each in changed} - copied


def writes_by_calls(namespace: Dict[str, Any], name: str, value: Any) -> Iterator[Write]:
    """Those in the module with these globals, for a value that is known by this name."""
    if not isinstance(value, (list, dict, set)):
        return
    source = source_at(namespace["__file__"])
    for call in [each for each in source.parents if isinstance(each, ast.Call) and is_given(each, name)]:
        scopes = [each for each in source.above(call) if isinstance(each, syntax.SCOPES)][::-1]
        for changed in [each for callee in callees_of(call, namespace) for each in changed_arguments(call, callee)]:
            yield from (Write(path, False, scopes, True, is_by_call=True) for path in names_given_by(changed))


def is_given(call: ast.Call, name: str) -> bool:
    given = [*call.args, *(each.value for each in call.keywords)]
    return any(path[-1] == name for each in given for path in names_given_by(each))


def callees_of(call: ast.Call, namespace: Dict[str, Any]) -> List[Any]:
    """For `self.widen(…)`, that method of any of the module's classes."""
    root, *words = syntax.path_of(call.func) or [""]
    _, found, count = follow(lookup(root, namespace), words)
    if found is not MISSING and count == len(words):
        return [found]
    classes = [each for each in namespace.values() if inspect.isclass(each) and not standard_name(each)]
    return [MISSING, *(inspect.getattr_static(each, words[-1], MISSING) for each in classes if words)]
