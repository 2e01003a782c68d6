"""Functions that are put together from pieces of the tool's source. No file holds them, so each carries its tree."""

import ast
import types
from typing import Any, Dict, List, Tuple

from . import syntax

Namespace = Dict[str, Any]


def definition(name: str, body: List[Any], parameters: str = "") -> Any:
    node: Any = ast.parse(f"def {name}({parameters}): pass").body[0]
    node.body = body
    for each in ast.walk(node):  # The pieces come from different lines, and compile wants them in order.
        if "lineno" in each._attributes:
            each.lineno, each.end_lineno, each.col_offset, each.end_col_offset = 1, 1, 0, 0  # type: ignore
    return node


def make_function(node: Any, names: Namespace) -> Any:
    """`node` comes from `definition`, and `names` are the function's globals."""
    code = syntax.inner_codes(compile(ast.Module([node], []), "<computed>", "exec"))[0]
    function = types.FunctionType(code, names, node.name)
    vars(function)["_argrex_tree"] = node
    return function


def is_made(function: Any) -> bool:
    return isinstance(function, types.FunctionType) and "_argrex_tree" in vars(function)


def tree_of(function: Any) -> Any:
    """The definition of a function, made or not. None if that is not certain."""
    return vars(function)["_argrex_tree"] if is_made(function) else syntax.node_of(function.__code__)


def set_homes(function: Any, homes: Dict[str, Tuple[Namespace, str]]) -> None:
    """For a made function whose globals come from several modules: where each is defined, and its name there."""
    vars(function)["_argrex_homes"] = homes


def home_of_global(function: Any, name: str) -> Tuple[Namespace, str]:
    """The globals of the module that defines what the function knows by this name, and the name that it has there."""
    found: Tuple[Namespace, str] = vars(function).get("_argrex_homes", {}).get(name, (function.__globals__, name))
    return found
