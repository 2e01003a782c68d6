"""Collects the tool's functions and classes that have no counterpart, with their source."""

import functools
import inspect
import os
import sys
import textwrap
from typing import Any, Dict, List, Optional, Tuple

from .values import brief

RETURNS = {"int": "number", "float": "number", "str": "string", "bool": "boolean"}


class Stubs:
    def __init__(self) -> None:
        self.all: List[Dict[str, Any]] = []
        self.numbers: Dict[Any, int] = {}

    def add(self, thing: Any, role: str, use: str) -> int:
        """Returns the stub's number. One that has no name of its own is named after `use`."""
        code, bound = unwrap(thing)
        key = (role, id(getattr(code, "__code__", code)), tuple(bound))
        if key not in self.numbers:
            name = getattr(code, "__name__", "")
            annotations = getattr(code, "__annotations__", None)
            returns = annotations.get("return") if inspect.isfunction(code) and annotations else None
            place, source = source_of(code)
            self.numbers[key] = len(self.all)
            self.all.append({
                "name": name if name.isidentifier() else use,
                "role": role,
                "place": place,
                "source": source,
                "bound": bound,
                "returns": RETURNS.get(getattr(returns, "__name__", str(returns)), "unknown"),
            })
        return self.numbers[key]

    def add_check(self, use: str, choices: Any, convert: Any) -> int:
        """A type that stands for choices that cannot be listed."""
        bound = [f"choices = {brief(choices)}", *([f"type = {brief(convert)}"] if convert else [])]
        self.all.append({"name": use, "role": "type", "place": "", "source": "", "bound": bound, "returns": "unknown"})
        return len(self.all) - 1


def unwrap(thing: Any) -> Tuple[Any, List[str]]:
    """The function or class that holds the code, and the values that it is bound to."""
    if isinstance(thing, functools.partial):
        code, bound = unwrap(thing.func)
        keywords = [f"{name} = {brief(value)}" for name, value in thing.keywords.items()]
        return code, [*bound, *map(brief, thing.args), *keywords]
    if inspect.ismethod(thing):
        return unwrap(thing.__func__)[0], [f"self = {brief(thing.__self__)}"]
    if inspect.isfunction(thing):
        code = inspect.unwrap(thing)
        cells = zip(code.__code__.co_freevars, code.__closure__ or []) if inspect.isfunction(code) else []
        return code, [f"{name} = {contents_of(cell)}" for name, cell in cells]
    if inspect.isclass(thing):
        return thing, []
    if inspect.isroutine(thing):
        owner = getattr(thing, "__self__", None)
        return thing, [] if owner is None or inspect.ismodule(owner) else [f"self = {brief(owner)}"]
    fields = getattr(thing, "__dict__", {})
    return type(thing), [f"self.{name} = {brief(value)}" for name, value in fields.items()]


def contents_of(cell: Any) -> str:
    try:
        return brief(cell.cell_contents)
    except ValueError:
        return "?"


def source_of(code: Any) -> Tuple[str, str]:
    try:
        lines, number = inspect.getsourcelines(code)
        return f"{from_root(inspect.getfile(code))}:{number}", textwrap.dedent("".join(lines)).rstrip()
    except (OSError, TypeError, SyntaxError, IndexError):
        module: Optional[str] = getattr(code, "__module__", None)
        return ".".join(filter(None, [module, getattr(code, "__qualname__", "")])), ""


def from_root(path: str) -> str:
    """The path as it is on any machine."""
    path = os.path.realpath(path)
    roots = [os.path.join(os.path.realpath(root), "") for root in sys.path]
    tails = [path[len(root):] for root in roots if path.startswith(root)]
    return min(tails, key=len, default=os.path.basename(path)).replace(os.sep, "/")
