"""Lists the fields of a parser that may hold something of this machine, each with the call that has set it."""

import argparse
from typing import Any, Dict, Iterator, List, NamedTuple, Optional

from ..run.origins import note_of
from ..source.scopes import Site

ACTION_FIELDS = ("default", "const", "choices", "required", "help", "metavar", "version")
PARSER_FIELDS = ("prog", "usage", "description", "epilog")
TEXTS = ("help", "metavar", "version", "title", *PARSER_FIELDS)


class Field(NamedTuple):
    """An attribute of an action, a group or a parser, or an entry of a parser's defaults."""

    holder: Any
    table: Dict[str, Any]
    name: str
    where: str
    site: Optional[Site]
    is_entry: bool = False
    #: The keyword that gave it, for a default that `set_defaults` has put on an action.
    keyword: Optional[str] = None
    position: Optional[int] = None
    #: Whether the port can have an expression in its place.
    is_computable: bool = True

    @property
    def key(self) -> str:
        return f"the default {self.name}" if self.is_entry else f"the {self.name}"

    @property
    def is_default(self) -> bool:
        return self.is_entry or self.name == "default"

    @property
    def is_text(self) -> bool:
        return self.name in TEXTS and not self.is_entry


def parsers_in(parser: Any, seen: List[Any]) -> Iterator[Any]:
    if not any(parser is each for each in seen):
        seen.append(parser)
        yield parser
        for action in parser._actions:
            for below in getattr(action, "_name_parser_map", {}).values():
                yield from parsers_in(below, seen)


def fields_of(parser: Any) -> Iterator[Field]:
    note = note_of(parser)
    presets = note.get("defaults", {})
    for name in PARSER_FIELDS:
        yield Field(parser, vars(parser), name, parser.prog, note.get("site"))
    for name in parser._defaults:
        if not any(action.dest == name and action.default is parser._defaults[name] for action in parser._actions):
            yield Field(parser, parser._defaults, name, parser.prog, presets.get(name), is_entry=True)
    for group in parser._action_groups:
        for position, name in enumerate(["title", "description"]):
            site = None if group in (parser._positionals, parser._optionals) else note_of(group).get("site")
            yield Field(parser, vars(group), name, parser.prog, site, position=position, is_computable=False)
    for action in parser._actions:
        where = f"{parser.prog} {sorted(action.option_strings or [action.dest], key=len)[-1]}"
        for name in (*ACTION_FIELDS, "type", "nargs"):
            if name == "default" and action.dest in presets and action.default is parser._defaults.get(action.dest):
                yield Field(action, vars(action), name, where, presets[action.dest], keyword=action.dest)
            elif name in vars(action):
                is_computable = name not in ("type", "nargs") and not isinstance(action, argparse._SubParsersAction)
                yield Field(action, vars(action), name, where, note_of(action).get("site"), is_computable=is_computable)
        for entry in getattr(action, "_choices_actions", []):
            yield Field(action, vars(entry), "help", where, note_of(entry).get("site"), is_computable=False)
