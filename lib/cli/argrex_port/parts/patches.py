"""Finds where the tool has put code of its own in the place of argparse's."""

import argparse
import contextlib
import inspect
from typing import Any, Dict, Iterator, List, NamedTuple, Tuple

from ..source.citations import place_of
from .parts import Parts

LIBRARIES = ("argparse", "configargparse")
#: What these have done to the definitions has been captured.
DEFINING = ("__init__", "__new__", "add_", "_add_", "set_defaults", "register", "_get_optional", "_get_positional_kw")


class Stock(NamedTuple):
    """Argparse as it was before the tool ran."""

    members: Dict[Tuple[Any, str], Any]

    def patches(self) -> Iterator[Tuple[Any, str, Any]]:
        for (owner, name), member in members_of_argparse():
            was_there = (owner, name) in self.members or any(name in vars(base) for base in bases_of(owner))
            is_changed = was_there and member is not self.members.get((owner, name))
            is_method = callable(member) and not inspect.isclass(member) and not name.startswith(DEFINING)
            if is_changed and is_method and getattr(member, "__module__", None) not in LIBRARIES:
                yield owner, name, member

    def note_patches(self, parts: Parts) -> None:
        for owner, name, member in self.patches():
            prefix = "argparse" if owner is argparse else f"argparse.{owner.__name__}"
            parts.add("patch", place_of(member), f"the tool replaces {prefix}.{name}")

    @contextlib.contextmanager
    def unpatched(self) -> Iterator[None]:
        patches = list(self.patches())
        for owner, name, _ in patches:
            if (owner, name) in self.members:
                setattr(owner, name, self.members[owner, name])
            else:
                delattr(owner, name)
        try:
            yield
        finally:
            for owner, name, member in patches:
                setattr(owner, name, member)


def remember_stock() -> Stock:
    return Stock(dict(members_of_argparse()))


def members_of_argparse() -> Iterator[Tuple[Tuple[Any, str], Any]]:
    classes = [each for each in vars(argparse).values() if inspect.isclass(each) and each.__module__ == "argparse"]
    for owner in [argparse, *classes]:
        for name, member in list(vars(owner).items()):
            yield (owner, name), member


def bases_of(owner: Any) -> List[type]:
    return list(getattr(owner, "__mro__", [])[1:-1])


def library_class(parser: Any) -> Any:
    """Argparse's or ConfigArgParse's, whichever the parser's class extends."""
    return next(base for base in type(parser).__mro__ if base.__module__ in LIBRARIES)


def overrides_of(parser: Any) -> Dict[str, Any]:
    """The methods that the parser has from the tool's class, or that were set on it."""
    base = library_class(parser)
    holders = [parser, *(each for each in type(parser).__mro__[:-1] if each.__module__ not in LIBRARIES)]
    found: Dict[str, Any] = {}
    for holder in holders:
        for name, member in vars(holder).items():
            if inspect.isroutine(getattr(base, name, None)) and callable(member) and not name.startswith("__"):
                found.setdefault(name, member)
    return {name: member for name, member in found.items() if not name.startswith(DEFINING)}


def note_overrides(parser: Any, parts: Parts) -> None:
    for name, member in overrides_of(parser).items():
        owner = "a parser" if name in vars(parser) else f"the class {type(parser).__name__}"
        parts.add("override", place_of(member), f"{owner} has its own {name}")
