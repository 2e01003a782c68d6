"""Turns a syntax tree into JSON that is the same from every version of Python."""

import ast
from typing import Any, Callable, List

#: Fields that say nothing of what the code does.
SILENT = ("ctx", "annotation", "returns", "type_comment", "type_params", "kind", "simple")


def export(node: Any, constant: Callable[[Any], Any], replace: Callable[[Any], Any]) -> Any:
    """`constant` describes the node of a constant. `replace` may give another node in the place of each."""
    if isinstance(node, list):
        return [export(each, constant, replace) for each in node]
    if not isinstance(node, ast.AST):
        return node
    kind = type(node).__name__
    if isinstance(node, (ast.operator, ast.unaryop, ast.boolop, ast.cmpop)):
        return kind
    if kind == "Index":  # Python 3.8 wraps a subscript.
        return export(getattr(node, "value"), constant, replace)
    node = replace(node)
    if isinstance(node, (ast.Constant, getattr(ast, "MatchSingleton", ast.Constant))):
        return {"type": "Constant", "value": constant(node)}
    fields = {name: export(value, constant, replace) for name, value in ast.iter_fields(node) if name not in SILENT}
    if isinstance(node, ast.stmt) and hasattr(node, "lineno"):
        fields["span"] = span_of(node)
    return {**fields, "type": kind, **({"caught": fields["type"]} if kind == "ExceptHandler" else {})}


def span_of(statement: Any) -> List[int]:
    """The first and the last line of the statement itself, without those of the statements in it."""
    body = getattr(statement, "body", None)
    end = getattr(body[0], "lineno", 0) - 1 if body else statement.end_lineno
    return [statement.lineno, max(statement.lineno, end or 0)]
