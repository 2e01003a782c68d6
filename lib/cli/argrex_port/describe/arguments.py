"""Describes one action as the port will have it."""

import argparse
import collections.abc as abc
import enum
import json
import pathlib
import re
import sys
from typing import Any, Dict, List, Optional

from ..base.values import LONGEST_RANGE, Unwritable, as_printed, encode, in_order, is_big, plain, without_addresses
from ..code.stubs import Stubs
from ..run.origins import note_of
from ..source.citations import source_of
from .choices import as_type_function, has_own_test
from .findings import Findings
from .markers import Sentinels

#: A class comes before its bases.
KINDS = {
    "store": argparse._StoreAction,
    "store_true": argparse._StoreTrueAction,
    "store_false": argparse._StoreFalseAction,
    "store_const": argparse._StoreConstAction,
    "extend": argparse._ExtendAction,
    "append": argparse._AppendAction,
    "append_const": argparse._AppendConstAction,
    "count": argparse._CountAction,
    "help": argparse._HelpAction,
    "version": argparse._VersionAction,
    "parsers": argparse._SubParsersAction,
    **({"boolean": argparse.BooleanOptionalAction} if hasattr(argparse, "BooleanOptionalAction") else {}),
}
NAMED_TYPES = [(int, "int"), (float, "float"), (str, "str")]
HELPER_TYPES = [
    *((each, "Path") for each in (pathlib.Path, pathlib.PurePath, pathlib.PosixPath, pathlib.PurePosixPath)),
    *[(json.loads, "loads"), (bool, "bool"), (str.lower, "lower"), (str.upper, "upper"), (str.strip, "strip")],
]
FIELDS = "option_strings dest nargs const default type choices required help metavar deprecated version".split()
PLACEHOLDER = re.compile(r"%%|%\((\w+)\)([-#0 +]*\d*(?:\.\d+)?[a-zA-Z])")


def kind_of(action: argparse.Action) -> str:
    """A subclass that leaves the work to a built-in action counts as that."""
    for name, built_in in KINDS.items():
        if isinstance(action, built_in) and (type(action).__call__ is built_in.__call__ or name == "parsers"):
            return name
    return "custom"


def base_of(action: argparse.Action) -> Optional[str]:
    return next((name for name, built_in in KINDS.items() if isinstance(action, built_in)), None)


class Argument:
    """`values` holds the default, const and choices in Python, and `model` is what Node gets."""

    def __init__(self, action: Any, parser: Any, stubs: Stubs, findings: Findings, sentinels: Sentinels) -> None:
        self.action, self.stubs, self.findings, self.sentinels = action, stubs, findings, sentinels
        self.where = f"{parser.prog} {sorted(action.option_strings or [action.dest], key=len)[-1]}"
        self.word = re.sub(r"\W+", "_", str(action.dest)).strip("_")
        self.note = note_of(action)
        self.remarks: List[str] = list(self.note.get("remarks", []))
        self.is_unwritten = bool(self.note.get("is_volatile") or self.note.get("left_out"))
        self.kind = kind_of(action)
        self.converter = parser._registry_get("type", action.type, action.type) if action.type is not None else None
        self.type: Optional[Dict[str, Any]] = None
        self.values: Dict[str, Any] = {}
        #: The fields that hold a sentinel, as Node gets them.
        self.markers: Dict[str, Any] = {}
        self.metavar: Any = None
        #: How Node has a custom action called.
        self.use: Optional[Dict[str, Any]] = None

    def read_action(self, parser: Any) -> None:
        """Fills in the type, the values and the metavar, and gives the tool's code in them to the stubs."""
        self.type = self.read_type()
        self.values = {"const": self.read("const"), "default": self.read("default"), "choices": self.read_choices()}
        if self.type == {"name": "int"} and any(map(is_big, self.numbers())):
            self.type = {"name": "bigint"}
        self.metavar = self.read_metavar()
        self.use = self.stubs.add_use(self.action, parser, self.converter) if self.kind == "custom" else None

    def remark(self, kind: str, text: str) -> None:
        self.remarks.append(self.findings.add(kind, self.action, self.where, text))

    def plain(self, value: Any) -> Any:
        return plain(value, lambda thing: self.stubs.add(thing, "function", self.word))

    def numbers(self) -> List[Any]:
        values = self.values.values()
        return [item for value in values for item in (value if isinstance(value, list) else [value])]

    def read_type(self) -> Optional[Dict[str, Any]]:
        converter = self.converter
        for table, key in (NAMED_TYPES, "name"), (HELPER_TYPES, "helper"):
            for known, name in table:  # type: ignore[attr-defined]
                if converter is known:
                    return {key: name}
        if converter is None:
            return None
        if isinstance(converter, argparse.FileType) and type(converter).__call__ is argparse.FileType.__call__:
            if converter._errors:
                self.remark("unwritten", f"FileType has errors={converter._errors!r}")
            return {"file": converter._mode, "encoding": converter._encoding}
        if isinstance(converter, enum.EnumMeta):
            values = [member.value for member in converter]  # type: ignore[var-annotated]
            is_stock = getattr(converter, "_missing_").__module__ == "enum"
            if values and is_stock and all(isinstance(value, str) for value in values):
                return {"enum": converter.__name__, "values": values}
        is_private = bool(self.note.get("is_private"))
        return {"stub": self.stubs.add(converter, "type", f"parse_{self.word}", is_private=is_private)}

    def read(self, field: str) -> Any:
        value = getattr(self.action, field)
        if self.type and "file" in self.type:
            streams = [sys.stdin, sys.__stdin__] if "r" in self.type["file"] else [sys.stdout, sys.__stdout__]
            if any(value is each or value is getattr(each, "buffer", each) for each in streams):
                return "-"
        marker = self.sentinels.marker(value, self.note.get("call"))
        if marker:
            self.markers[field] = marker
            return None
        try:
            return self.plain(value)
        except Unwritable:
            self.is_unwritten = True
            self.remark("unwritten", f"the {field} is {self.stubs.context.private.brief(value)}")
            return None

    def read_choices(self) -> Any:
        choices = self.action.choices
        if choices is None or self.kind == "parsers":
            return None
        if isinstance(choices, (set, frozenset)) and not has_own_test(choices):
            self.action.choices = choices = in_order(choices)
        try:
            if has_own_test(choices):
                raise Unwritable
            if isinstance(choices, (range, str)):
                return self.plain(choices)
            if not isinstance(choices, abc.Iterable) or isinstance(choices, abc.Iterator):
                raise Unwritable
            listed = [item for item, _ in zip(choices, range(LONGEST_RANGE))]
            if any(callable(item) for item in listed):
                raise Unwritable
            return self.plain(listed)
        except Unwritable:
            name = f"check_{self.word}"
            is_of_texts = has_own_test(choices) and self.converter in (None, str)
            check = as_type_function(name, self.action, self.stubs.context) if is_of_texts else None
            self.type = {"stub": self.stubs.add_check(name, choices, self.converter, check)}
            return None

    def printed(self, value: Any) -> Any:
        return as_printed(value, self.type == {"name": "float"})

    def read_metavar(self) -> Any:
        """Choices that the port would print otherwise, such as `Color.RED`, are kept as a metavar."""
        metavar, choices = self.action.metavar, self.action.choices
        is_listed = isinstance(choices, (abc.Collection, enum.EnumMeta))
        is_listed = is_listed or (has_own_test(choices) and isinstance(choices, abc.Iterable))
        if metavar is None and self.kind != "parsers" and is_listed:
            if isinstance(choices, range) and self.type != {"name": "float"}:
                return None
            shown = [str(choice) for choice, _ in zip(choices, range(LONGEST_RANGE))]
            if shown != [str(self.printed(choice)) for choice in self.values["choices"] or []]:
                return without_addresses(f"{{{','.join(shown)}}}")
        return [str(each) for each in metavar] if isinstance(metavar, tuple) else metavar and str(metavar)

    def read_help(self, shows_defaults: bool) -> Optional[str]:
        """Fills in the placeholders that the port would print otherwise, such as a default that is a tuple."""
        action = self.action
        if action.help is None or action.help == argparse.SUPPRESS:
            return action.help
        text = str(action.help)
        may_be_absent = not action.required and (action.option_strings or action.nargs in ("?", "*"))
        appends = shows_defaults and text and may_be_absent and action.default != argparse.SUPPRESS
        whole = f"{text} (default: %(default)s)" if appends and "%(default)" not in text else text
        filled = PLACEHOLDER.sub(self.fill, whole)
        if filled == whole:
            return text
        # This prints nothing, and keeps the formatter from adding the default again.
        return f"{filled}%(default).0s" if appends and "%(default)" not in filled else filled

    def fill(self, match: "re.Match[str]") -> str:
        name, conversion = match.groups()
        if name not in vars(self.action) or name in ("dest", "help", "required", "option_strings", "nargs"):
            return match[0]
        if f"the {name}" in self.note.get("computed", {}):
            return match[0]
        theirs = ours = getattr(self.action, name)
        try:
            if name == "choices" and theirs is not None and self.kind != "parsers":
                theirs = ", ".join(map(str, theirs))
                ours = ", ".join(str(self.printed(choice)) for choice in self.values[name] or [])
            elif name in ("default", "const"):
                ours = self.printed(self.values[name])
            theirs = getattr(theirs, "__name__", theirs)
            text = f"%{conversion}" % (theirs,)
            is_known = name in FIELDS and name != "type" and not (isinstance(theirs, set) and len(theirs) > 1)
            if is_known and ours is not None and text == f"%{conversion}" % (ours,) or is_known and theirs is None:
                return match[0]
        except (TypeError, ValueError):
            return match[0]
        return without_addresses(text).replace("%", "%%")

    def describe(self, shows_defaults: bool) -> Dict[str, Any]:
        action = self.action
        fields = {**{name: encode(value) for name, value in self.values.items()}, **self.markers}
        version = getattr(action, "version", None) if base_of(action) == "version" else None
        fields.update(help=self.read_help(shows_defaults), metavar=self.metavar, version=version and str(version))
        model = {
            "flags": list(action.option_strings),
            "dest": action.dest,
            "kind": self.kind,
            "fields": {**fields, "nargs": action.nargs, "deprecated": bool(getattr(action, "deprecated", False))},
            "required": bool(action.required),
            "namesDefault": bool(self.note.get("names_default")),
            "type": self.type,
            "isUnwritten": self.is_unwritten,
            "variables": self.note.get("variables", []),
            "computed": self.note.get("computed", {}),
            "held": {name: self.held(name) for name in ("default", "const")},
            "remarks": self.remarks,
            "origin": {key: self.note.get(key) for key in ("function", "variable")},
        }
        if not action.option_strings and self.kind != "parsers":
            # Versions disagree on whether `*` and REMAINDER count as required, so only a change of the tool's does.
            if action.nargs in ("*", "...") and self.note.get("required", True) == action.required:
                model["required"] = False
        if self.kind == "custom":
            model["stub"] = self.stubs.add(type(action), "action", f"{self.word}_action")
            model.update(base=base_of(action), use=self.use, keywords=self.read_keywords())
        is_stock = type(action) is KINDS.get(self.kind)
        if not is_stock and (self.kind == "parsers" or "format_usage" in vars(type(action))):
            how = "without its format_usage" if self.kind == "custom" else f"as '{self.kind}'"
            self.findings.add("fallback", type(action), type(action).__name__, f"action class, {how}")
        return model

    def held(self, field: str) -> Dict[str, Any]:
        return self.stubs.held(getattr(self.action, field), self.is_unwritten)

    def read_keywords(self) -> Dict[str, Any]:
        """The attributes that the action's own class gives it. Others, such as argcomplete's, are not its business."""
        sources = "".join(map(source_of, type(self.action).__mro__))
        own = {name: value for name, value in vars(self.action).items() if name not in [*FIELDS, "container"]}
        if hasattr(self.action, "version") and base_of(self.action) != "version":
            own["version"] = self.action.version
        bound, call = self.stubs.program.bound, type(self.action).__call__
        mentioned = {name: value for name, value in own.items() if re.search(rf"\bself\.{re.escape(name)}\b", sources)}
        return {name: bound(value, 0, call, name, self.action) for name, value in mentioned.items()}


def has_other_choices(argument: Argument) -> bool:
    """Whether they print otherwise in the port."""
    choices = argument.values["choices"]
    if not isinstance(choices, list):
        return False
    return list(map(repr, argument.action.choices)) != list(map(repr, argument.printed(choices)))
