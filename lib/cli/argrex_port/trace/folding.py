"""Writes a few assignments to one name as one expression, which reads better in a port than a function does."""

import ast
import copy
from typing import Any, Callable, List

from ..source.syntax import index_of

MOST_NODES = 60


def as_expression(name: str, statements: List[Any], value: Any, is_environment: Callable[[Any], bool]) -> Any:
    """What the name holds after these statements, if it held `value` before. None if that is not short and plain."""
    for statement in statements:
        if isinstance(statement, ast.Assign) and [getattr(each, "id", None) for each in statement.targets] == [name]:
            value = with_value(statement.value, name, value)
        elif isinstance(statement, ast.If):
            test = with_value(statement.test, name, value)
            yes, no = (as_expression(name, each, value, is_environment) for each in (statement.body, statement.orelse))
            value = choice(test, yes, no, is_environment) if test and yes and no else None
        elif not isinstance(statement, ast.Pass):
            return None
        if value is None or sum(1 for _ in ast.walk(value)) > MOST_NODES:
            return None
    return value


def with_value(node: Any, name: str, value: Any) -> Any:
    class Replacer(ast.NodeTransformer):
        def visit_Name(self, each: ast.Name) -> Any:
            return copy.deepcopy(value) if each.id == name else each

    is_used = any(getattr(each, "id", None) == name for each in ast.walk(node))
    is_bound = any(isinstance(each, (ast.Lambda, ast.comprehension)) for each in ast.walk(node))
    return None if is_used and (value is None or is_bound) else Replacer().visit(copy.deepcopy(node))


def choice(test: Any, yes: Any, no: Any, is_environment: Callable[[Any], bool]) -> Any:
    """`os.environ[name] if name in os.environ else other` is a `get`."""
    if isinstance(test, ast.Compare) and isinstance(test.ops[0], ast.In) and isinstance(yes, ast.Subscript):
        key = index_of(yes)
        is_lookup = is_environment(test.comparators[0]) and is_environment(yes.value) and len(test.ops) == 1
        if is_lookup and ast.dump(key) == ast.dump(test.left) and isinstance(no, (ast.Constant, ast.Name)):
            return ast.Call(ast.Attribute(yes.value, "get", ast.Load()), [key, no], [])
    return ast.IfExp(test, yes, no)
