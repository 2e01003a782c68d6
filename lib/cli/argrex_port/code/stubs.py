"""Collects the tool's functions and classes that have no counterpart in argrex. Node translates those that it can."""

import functools
import inspect
import json
from typing import Any, Callable, Dict, List, Optional, Tuple

from ..base.values import keep_numbers
from ..describe.fields import parsers_in
from ..source.citations import place_of, source_of
from ..trace.context import Context
from .classes import keep_objects
from .program import Program, contents_of, opaque, returns_of


class Stubs:
    def __init__(self, root: Any, context: Context) -> None:
        self.context = context
        self.all: List[Dict[str, Any]] = []
        self.numbers: Dict[Any, int] = {}
        for parser in parsers_in(root, []):
            keep_numbers(parser)
            keep_objects(parser)
        self.program = Program(root, context)
        #: What Node may have run: each stub's object, each custom action with its parser and type, each computed field.
        self.things: List[Any] = []
        self.uses: List[Tuple[Any, Any, Any]] = []
        self.computed: List[Any] = []

    def describe(self) -> Dict[str, Any]:
        return {"stubs": self.all, "codes": self.program.codes}

    def add(self, thing: Any, role: str, use: str, command: Optional[str] = None, is_private: bool = False) -> int:
        """Returns the stub's number. One that has no name of its own is named after `use`."""
        code, bound = unwrap(thing, self.context.private.brief)
        callee = self.program.export(thing) if role == "type" else None
        if is_private:
            bound, callee = [], opaque(thing, "values that come from this machine")
        key = (role, id(getattr(code, "__code__", code)), tuple(bound), json.dumps(callee))
        if key not in self.numbers:
            name = getattr(code, "__name__", "")
            self.numbers[key] = self.append(thing, code, {
                "name": name if name.isidentifier() else use,
                "role": role,
                "bound": bound,
                "callee": callee,
                "label": getattr(thing, "__name__", None),
            })
        commands = self.all[self.numbers[key]]["commands"]
        commands += [command] if command is not None and command not in commands else []
        return self.numbers[key]

    def add_check(self, use: str, choices: Any, convert: Any, check: Any) -> int:
        """A type that stands for choices that cannot be listed. `check` does that in Python, if anything does."""
        brief = self.context.private.brief
        bound = [f"choices = {brief(choices)}", *([f"type = {brief(convert)}"] if convert else [])]
        test = getattr(type(choices), "__contains__", None)
        callee = self.program.export(check) if check else opaque(choices, "choices that cannot be listed")
        stub = {"name": use, "role": "type", "bound": bound, "callee": callee, "label": None}
        return self.append(check, test if inspect.isfunction(test) else None, {**stub, "returns": ""})

    def add_use(self, action: Any, parser: Any, convert: Any) -> Dict[str, Any]:
        """One argument of a custom action: its number, and its `__call__` with the attributes that this reads."""
        self.uses.append((action, parser, convert or str))
        return {"number": len(self.uses) - 1, "callee": self.program.export(action)}

    def held(self, value: Any, is_unwritten: bool) -> Dict[str, Any]:
        """A default or a const as Python holds it, where a tuple is no list and a `Path` is no text."""
        if is_unwritten:
            return opaque(value, "a value that the port lacks")
        return opaque(value, "a function") if callable(value) else self.program.export(value)

    def append(self, thing: Any, code: Any, stub: Dict[str, Any]) -> int:
        place, source = (place_of(code), source_of(code)) if code else ("", "")
        self.things.append(thing)
        self.all.append({"returns": returns_of(code), **stub, "place": place, "source": source, "commands": []})
        return len(self.all) - 1


def unwrap(thing: Any, brief: Callable[[Any], str]) -> Tuple[Any, List[str]]:
    """The function or class that holds the code, and the values that it is bound to."""
    if isinstance(thing, functools.partial):
        code, bound = unwrap(thing.func, brief)
        keywords = [f"{name} = {brief(value)}" for name, value in thing.keywords.items()]
        return code, [*bound, *map(brief, thing.args), *keywords]
    if inspect.ismethod(thing):
        return unwrap(thing.__func__, brief)[0], [f"self = {brief(thing.__self__)}"]
    if inspect.isfunction(thing):
        code = inspect.unwrap(thing)
        cells = zip(code.__code__.co_freevars, code.__closure__ or []) if inspect.isfunction(code) else []
        return code, [f"{name} = {brief(contents_of(cell))}" for name, cell in cells]
    if inspect.isclass(thing):
        return thing, []
    if inspect.isroutine(thing):
        owner = getattr(thing, "__self__", None)
        return thing, [] if owner is None or inspect.ismodule(owner) else [f"self = {brief(owner)}"]
    fields = getattr(thing, "__dict__", {})
    return type(thing), [f"self.{name} = {brief(value)}" for name, value in fields.items()]
