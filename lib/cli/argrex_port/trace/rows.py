"""Cuts a table in the tool's source down to the rows that are asked for. What the others depend on does not count."""

import ast
from typing import AbstractSet, Any, FrozenSet

from ..source import syntax


def texts_in(node: Any) -> FrozenSet[str]:
    constants = [each.value for each in (ast.walk(node) if node else []) if isinstance(each, ast.Constant)]
    return frozenset(each for each in constants if isinstance(each, str))


def only_rows(node: Any, keys: AbstractSet[str]) -> Any:
    """Any node but a dict display or a call of `dict` stays as it is."""
    if isinstance(node, ast.Call) and syntax.path_of(node.func) == ["dict"]:
        keywords = [each for each in node.keywords if each.arg is None or each.arg in keys]
        return ast.Call(node.func, node.args, keywords) if any(each.arg for each in keywords) else node
    if isinstance(node, ast.Dict):
        rows = [row for row in zip(node.keys, node.values) if not texts_in(row[0]).isdisjoint(keys)]
        if rows and all(isinstance(key, ast.Constant) for key in node.keys):
            return ast.Dict([key for key, _ in rows], [value for _, value in rows])
    return node
