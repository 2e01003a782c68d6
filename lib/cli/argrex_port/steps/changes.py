"""Finds what a statement may change in place: through a function, or through another name for a field's value."""

import argparse
import ast
import pathlib
from typing import Any, Dict, Iterator, Set

from ..describe.fields import parsers_in
from ..source import syntax
from .conduct import function_behind, name_of_callee, resolver_in

#: The methods that change their object, and the functions of Python's that change their first argument.
CHANGING = frozenset(
    "append extend insert remove pop clear sort reverse update add discard setdefault popitem difference_update "
    "intersection_update symmetric_difference_update".split()
)
CHANGING_FUNCTIONS = ("insort", "heappush", "heappop", "heapify", "shuffle", "setattr", "delattr", "setitem")
SCALARS = (None, str, int, float, bool, pathlib.Path)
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
            changed += [getattr(node.func, "value")] if getattr(node.func, "attr", "") in CHANGING else []
            changed += changed_arguments(node, resolve(node.func), depth)
    # After `items = list(items)` the name no longer holds what the caller has given.
    assignments = [each for each in ast.walk(definition) if isinstance(each, ast.Assign)]
    copied = {getattr(each.targets[0], "id", "") for each in assignments if isinstance(each.value, ast.Call)}
    return {(syntax.path_of(each) or [""])[0] for each in changed} - copied


def note_aliases(node: Any, aliases: Dict[str, Set[str]]) -> None:
    """Adds the variables that the statement may give the very value of a field, as `for tags in (args.a, args.b):`."""
    for each in ast.walk(node):
        value = getattr(each, "value", None) if isinstance(each, (ast.Assign, ast.NamedExpr)) else None
        fields = fields_in(each.iter if isinstance(each, ast.For) else value, aliases)
        for target in getattr(each, "targets", [getattr(each, "target", None)]) if fields else []:
            for name in [name.id for name in ast.walk(target) if isinstance(name, ast.Name) and name.id != "args"]:
                aliases.setdefault(name, set()).update(fields)


def fields_in(value: Any, aliases: Dict[str, Set[str]]) -> Set[str]:
    path = syntax.path_of(value)
    if path:
        return {".".join(path[:2])} if path[0] == "args" else aliases.get(path[0], set())
    if isinstance(value, ast.Subscript):
        return set() if isinstance(value.slice, ast.Slice) else fields_in(value.value, aliases)
    is_choice = isinstance(value, ast.IfExp)
    parts = [value.body, value.orelse] if is_choice else getattr(value, "elts", getattr(value, "values", []))
    return {field for each in parts for field in fields_in(each, aliases)}


def scalar_fields(root: Any) -> Set[str]:
    """The fields whose values cannot be changed in place."""
    actions = [action for parser in parsers_in(root, []) for action in parser._actions]
    others = {action.dest for action in actions if not is_scalar(action)}
    return {f"args.{action.dest}" for action in actions if action.dest not in others}


def is_scalar(action: Any) -> bool:
    kinds = (argparse._StoreAction, argparse._StoreTrueAction, argparse._StoreFalseAction, argparse._CountAction)
    is_plain = type(action) in kinds and action.nargs in (None, "?", 0) and action.type in SCALARS
    return is_plain and not isinstance(action.default, (list, dict, set))
