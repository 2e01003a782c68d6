"""Says where a function or a class of the tool's stands."""

import inspect
import os
import sys
import textwrap
from typing import Any

from .names import standard_name


def place_of(code: Any) -> str:
    name = standard_name(code)
    if name:
        return name
    try:
        line = code.__code__.co_firstlineno if inspect.isfunction(code) else inspect.getsourcelines(code)[1]
        return f"{from_root(inspect.getfile(code))}:{line}"
    except (OSError, TypeError, SyntaxError, IndexError):
        return ".".join(filter(None, [getattr(code, "__module__", None), getattr(code, "__qualname__", "")]))


def source_of(code: Any) -> str:
    try:
        return "" if standard_name(code) else textwrap.dedent(inspect.getsource(code)).rstrip()
    except (OSError, TypeError, SyntaxError, IndexError):
        return ""


def from_root(path: str) -> str:
    """The path as it is on any machine."""
    path = os.path.realpath(path)
    roots = [os.path.join(os.path.realpath(root), "") for root in sys.path]
    tails = [path[len(root):] for root in roots if path.startswith(root)]
    return min(tails, key=len, default=os.path.basename(path)).replace(os.sep, "/")
