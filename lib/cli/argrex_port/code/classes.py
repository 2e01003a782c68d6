"""Finds the `__init__` of a class whose objects a port can have as plain objects with the same fields."""

import ast
import copy
import dataclasses
import datetime
import functools
import inspect
import types
from typing import Any, Dict, List, Optional

from ..base.values import attributes_of, keep_fields
from ..source import made
from ..source.names import standard_name

#: With one of these, making an object, testing it or reading a field runs code of the class's own.
HOOKS = ("__new__", "__setattr__", "__getattr__", "__getattribute__", "__bool__", "__len__", "__call__", "__del__")
MOST_DEPTH = 8
EMPTY = {list: "[]", dict: "{}", set: "set()"}


def is_named_tuple(owner: type) -> bool:
    return owner.__bases__ == (tuple,) and isinstance(getattr(owner, "_fields", None), tuple)


@functools.lru_cache(maxsize=None)
def initializer_of(owner: Any) -> Optional[Any]:
    """For a dataclass or a NamedTuple, Python writes the function itself, and one with the same meaning is made."""
    if is_named_tuple(owner):
        return make_initializer(list(owner._fields), dict(owner._field_defaults), [])
    bases = owner.__mro__[:-1]
    is_frozen = dataclasses.is_dataclass(owner) and getattr(owner, "__dataclass_params__").frozen
    hooks = [name for name in HOOKS if not (is_frozen and name == "__setattr__")]
    if type(owner) is not type or any(standard_name(each) or not vars(each).keys().isdisjoint(hooks) for each in bases):
        return None
    function = getattr(owner, "__init__")
    if not inspect.isfunction(function):
        return None
    return function if made.tree_of(function) else of_dataclass(owner)


def of_dataclass(owner: Any) -> Optional[Any]:
    if not dataclasses.is_dataclass(owner):
        return None
    names, defaults, lines = [], {}, []
    for field in dataclasses.fields(owner):
        factory: Any = field.default_factory
        if factory in EMPTY:
            lines.append(f"self.{field.name} = {EMPTY[factory]}")
        elif factory is not dataclasses.MISSING or (field.init and (lines or getattr(field, "kw_only", False))):
            return None
        elif field.init:
            names.append(field.name)
            defaults.update({} if field.default is dataclasses.MISSING else {field.name: field.default})
        elif field.default is not dataclasses.MISSING:
            return None
    after: Any = getattr(owner, "__post_init__", None)
    tree = made.tree_of(after) if inspect.isfunction(after) and not after.__closure__ else None
    if after and not (tree and [each.arg for each in tree.args.args] == ["self"]):
        return None
    # The parameters would hide a global that `__post_init__` reads.
    if after and not set(names).isdisjoint(each.id for each in ast.walk(tree) if isinstance(each, ast.Name)):
        return None
    body = [*ast.parse("\n".join(lines)).body, *(copy.deepcopy(tree.body) if tree else [])]
    return make_initializer(names, defaults, body, after.__globals__ if after else None)


def make_initializer(names: List[str], defaults: Dict[str, Any], more: List[Any], home: Any = None) -> Any:
    body = [*ast.parse("\n".join(f"self.{name} = {name}" for name in names)).body, *more]
    node = made.definition("__init__", body or [ast.Pass()], ", ".join(["self", *names]))
    function: types.FunctionType = made.make_function(node, home or {})
    function.__defaults__ = tuple(defaults[name] for name in names if name in defaults)
    return function


def keep_objects(parser: Any) -> None:
    """Marks each class that is the `type` of an argument, so that `default=Size(1, 2)` is written as its fields."""
    types_given: List[Any] = [action.type for action in parser._actions if inspect.isclass(action.type)]
    for owner in types_given:
        if initializer_of(owner):
            keep_fields(owner)


def has_methods(owner: type) -> bool:
    """Whether the tool's code may ask its objects for more than their fields."""
    members = [member for each in owner.__mro__[:-1] if each is not tuple for member in vars(each).items()]
    return any(
        not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property))
        for name, member in members
    )


def as_fields(value: Any, depth: int = 0) -> Any:
    """A result with each plain object in it as the dict of its fields, and each date as its text."""
    kind: Any = type(value)
    if kind in (datetime.date, datetime.datetime):
        return str(value)
    if depth > MOST_DEPTH:
        return value
    if kind in (list, tuple) or is_named_tuple(kind):
        return [as_fields(item, depth + 1) for item in value]
    if kind is dict:
        return {key: as_fields(item, depth + 1) for key, item in value.items()}
    if standard_name(kind) or not initializer_of(kind):
        return value
    return {name: as_fields(field, depth + 1) for name, field in attributes_of(value).items()}
