"""Turns Python's values into those that the port will have, and these into JSON. See ../../model.ts."""

import argparse
import collections.abc as abc
import enum
import inspect
import math
import pathlib
import re
from typing import Any, Callable, Dict

LARGEST_SAFE = 2**53 - 1
#: Python refuses to print an int of more than 4,300 digits.
MOST_BITS = 14_000
LONGEST_RANGE = 1_000_000


class Unwritable(Exception):
    pass


class Function:
    """Stands for a function or a class, which becomes the stub of this number."""

    def __init__(self, stub: int) -> None:
        self.stub = stub


class Regex:
    """Stands for a compiled pattern, which a port prints otherwise than Python."""

    def __init__(self, pattern: "re.Pattern[str]") -> None:
        self.pattern = pattern


def is_number(member: enum.Enum) -> bool:
    """An IntEnum's member is written by its name, unless it stands among numbers: see `keep_numbers`."""
    is_standard = type(member).__module__.split(".")[0] in ("http", "re", "signal", "socket", "ssl")
    is_kept = is_standard or isinstance(member, enum.Flag) or hasattr(type(member), "_argrex_is_number")
    return isinstance(member, (int, float)) and is_kept


def keep_numbers(parser: Any) -> None:
    """Marks the enums whose members are the defaults or choices of an argument that takes a number or counts."""
    for action in parser._actions:
        if action.type in (int, float) or isinstance(action, argparse._CountAction):
            for held in action.default, action.const, action.choices:
                for member in held if isinstance(held, (list, tuple, set, enum.EnumMeta)) else [held]:
                    if isinstance(member, enum.Enum):
                        setattr(type(member), "_argrex_is_number", True)


def keep_fields(owner: type) -> None:
    """Marks a class whose objects translated code makes, and that the port therefore has as plain objects."""
    setattr(owner, "_argrex_is_object", True)


def is_object(value: Any) -> bool:
    kind = type(value)
    is_address = (kind.__module__, kind.__name__) == ("urllib.parse", "ParseResult")
    return is_address or "_argrex_is_object" in vars(kind)


def attributes_of(value: Any) -> Dict[str, Any]:
    if isinstance(value, tuple):
        return dict(getattr(value, "_asdict")())
    members = [member for each in type(value).__mro__ for member in vars(each).items()]
    slots = [name for name, slot in members if inspect.ismemberdescriptor(slot) and hasattr(value, name)]
    return {name: getattr(value, name) for name in [*getattr(value, "__dict__", ()), *slots]}


def plain(value: Any, stub_for: Callable[[Any], int], depth: int = 0) -> Any:
    """The value in terms that JavaScript has."""
    if depth > 32:
        raise Unwritable
    if value is None or isinstance(value, (bool, Function, Regex)):
        return value
    if isinstance(value, enum.Enum):
        return value.value if isinstance(value.value, str) or is_number(value) else value.name
    if isinstance(value, str):
        return argparse.SUPPRESS if value == argparse.SUPPRESS else str.__str__(value)
    if isinstance(value, pathlib.PurePath):
        return str(value)
    if isinstance(value, re.Pattern) and isinstance(value.pattern, str):
        return Regex(value)
    if isinstance(value, int) and value.bit_length() > MOST_BITS:
        raise Unwritable
    if isinstance(value, (int, float)):
        return int(value) if isinstance(value, int) else float(value)
    if isinstance(value, range):
        if len(value[: LONGEST_RANGE + 1]) > LONGEST_RANGE:
            raise Unwritable
        return value

    def inner(item: Any) -> Any:
        return plain(item, stub_for, depth + 1)

    try:
        if is_object(value):
            return inner(attributes_of(value))
        if isinstance(value, (list, tuple, abc.MappingView)):
            return [inner(item) for item in value]  # type: ignore[union-attr]
        if isinstance(value, (set, frozenset)):
            return {inner(item) for item in value}
        if isinstance(value, abc.Mapping):
            return {inner(key): inner(item) for key, item in value.items()}
    except TypeError:  # A tuple, as a key.
        raise Unwritable
    if callable(value):
        return Function(stub_for(value))
    raise Unwritable


def in_order(items: Any) -> list:
    """A set's own order changes from run to run."""
    return sorted(items, key=lambda item: (0, item, "") if isinstance(item, (int, float)) else (1, 0, steady(item)))


def encode(value: Any) -> Any:
    """JSON for what `plain` has returned."""
    if is_big(value):
        return {"bigint": str(value)}
    if isinstance(value, float) and not math.isfinite(value):
        return {"float": str(value).replace("inf", "Infinity").replace("nan", "NaN")}
    if isinstance(value, Function):
        return {"stub": value.stub}
    if isinstance(value, Regex):
        return {"regex": value.pattern.pattern, "flags": int(value.pattern.flags)}
    if isinstance(value, range) and not any(map(is_big, [value.start, value.stop])):
        return {"range": [value.start, value.stop, value.step]}
    if isinstance(value, (list, range)):
        return [encode(item) for item in value]
    if isinstance(value, set):
        return {"set": [encode(item) for item in in_order(value)]}
    if isinstance(value, dict):
        return {"dict": [[encode(key), encode(item)] for key, item in value.items()]}
    return value


def is_big(value: Any) -> bool:
    return isinstance(value, int) and abs(value) > LARGEST_SAFE


def as_printed(value: Any, is_float: bool) -> Any:
    """A value that Python prints as argrex prints this one, which has one kind of number."""
    if isinstance(value, (list, range)):
        return [as_printed(item, is_float) for item in value]
    if isinstance(value, dict):
        return {as_printed(key, is_float): as_printed(item, is_float) for key, item in value.items()}
    if isinstance(value, bool) or not isinstance(value, (int, float)) or is_big(value):
        return value
    return float(value) if is_float or value % 1 != 0 else int(value)


def steady(value: Any) -> str:
    """Its repr, less the addresses."""
    try:
        return without_addresses(repr(value))
    except Exception:
        return f"<{type(value).__name__}>"


def without_addresses(text: str) -> str:
    return re.sub(r" at 0x[0-9a-fA-F]+(?=>)", "", text)
