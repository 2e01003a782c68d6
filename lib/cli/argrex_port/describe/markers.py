"""Defaults that matter by their identity alone: a sentinel such as `MISSING = object()`, and a command's own parser."""

import argparse
from typing import Any, Dict, Optional

from ..source.names import standard_name


def is_sentinel(value: Any) -> bool:
    """A bare object, or one of a class of the tool's that has no data, and no code beyond its repr."""
    if type(value) is object or value is Ellipsis:
        return True
    if standard_name(type(value)) or type(value).__bases__ != (object,) or getattr(value, "__dict__", None):
        return False
    members = {name for name, member in vars(type(value)).items() if callable(member) or not name.startswith("__")}
    return members <= {"__repr__", "__str__"} and not getattr(type(value), "__slots__", None)


def marker_of(value: Any, name: str) -> Optional[Dict[str, str]]:
    """The value for Node, if it is a marker. `name` is what the port calls a sentinel."""
    if isinstance(value, argparse.ArgumentParser):
        return {"parser": str(value.prog)}
    return {"sentinel": name} if is_sentinel(value) else None


class Sentinels:
    """Gives each sentinel one name, which is the tool's own where a definition shows it."""

    def __init__(self) -> None:
        self.names: Dict[int, str] = {}

    def marker(self, value: Any, site: Any) -> Optional[Dict[str, str]]:
        if not is_sentinel(value):
            return None
        if id(value) not in self.names:
            variables = {**site.namespace, **site.values} if site else {}
            wanted = next((name for name, each in variables.items() if each is value), "MISSING")
            count = sum(name.rstrip("0123456789") == wanted for name in self.names.values())
            self.names[id(value)] = f"{wanted}{count + 1 if count else ''}"
        return marker_of(value, self.names[id(value)])
