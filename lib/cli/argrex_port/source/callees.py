"""Says which of the tool's functions a call runs, and what the names within that function stand for."""

import ast
import inspect
import sys
from typing import Any, Callable

from . import syntax
from .names import MISSING, follow, lookup, standard_name

#: Gives the object that a name such as `os.path.join` or `self.check` stands for, or MISSING.
Resolve = Callable[[Any], Any]


def function_behind(callee: Any) -> Any:
    """The tool's function that a call of this runs first, if there is one."""
    if inspect.isclass(callee):
        # The constructor of a dataclass has no source.
        callee = inspect.getattr_static(callee, "__post_init__", inspect.getattr_static(callee, "__init__", None))
    if isinstance(callee, (staticmethod, classmethod)) or inspect.ismethod(callee):
        callee = callee.__func__
    if type(callee).__name__ == "_lru_cache_wrapper":
        callee = callee.__wrapped__
    is_own = inspect.isfunction(callee) and not standard_name(callee) and not hasattr(callee, "__supertype__")
    return callee if is_own and not syntax.is_plumbing(callee.__code__.co_filename) else None


def resolver_in(function: Any, node: Any) -> Resolve:
    """Knows the function's globals, and the modules of Python's that it imports."""
    code = function.__code__
    imports = {alias.name for each in ast.walk(node) if isinstance(each, ast.Import) for alias in each.names}

    def resolve(name: Any) -> Any:
        root, *words = syntax.path_of(name) or [""]
        is_local = root in (*code.co_varnames, *code.co_cellvars, *code.co_freevars)
        found = sys.modules.get(root, MISSING) if root in imports else MISSING
        _, thing, count = follow(found if is_local else lookup(root, function.__globals__), words)
        return thing if count == len(words) else MISSING

    return resolve


def name_of_callee(call: ast.Call) -> str:
    return str(getattr(call.func, "attr", getattr(call.func, "id", "")))
