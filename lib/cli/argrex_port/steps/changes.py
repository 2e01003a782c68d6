"""Finds what a statement may change in place through another name for a field's value."""

import argparse
import ast
import pathlib
from typing import Any, Dict, Set

from ..describe.fields import parsers_in
from ..source import syntax

SCALARS = (None, str, int, float, bool, pathlib.Path)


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
