"""Records, while the tool defines its parser, what the finished objects no longer tell."""

import argparse
import os
import sys
import types
from typing import Any, Callable, Dict, NamedTuple, Optional, Set, Tuple

from .syntax import is_standard_file

#: How many of the tool's functions above a definition are recorded.
MOST_CALLERS = 4
#: The modules through which the lookup of a variable goes.
PASSING_ON = ("os", "collections.abc", "_collections_abc")

#: Each variable that was looked up, with its value. If the tool asked for it, `mark_of` all that was running then.
variables_read: Dict[str, Tuple[Optional[str], Set[str]]] = {}
#: The files that define arguments.
defining_files: Set[str] = set()
#: The files that were opened, other than Python code.
files_opened: Set[str] = set()
#: Sets that collect the names of the variables that are looked up.
listeners: Dict[int, Set[str]] = {}


class Site(NamedTuple):
    """A call in the tool's code, as it was when it ran."""

    code: types.CodeType
    line: int
    offset: int
    namespace: Dict[str, Any]
    values: Dict[str, Any]
    #: The names by which it may have spelled what it called, and the texts that it gave. These tell calls apart.
    callees: Tuple[str, ...]
    words: Tuple[Any, ...]
    caller: Any


def is_plumbing(path: str) -> bool:
    name = os.path.basename(path)
    is_ours = os.path.dirname(path) == os.path.dirname(__file__)
    return is_ours or path.startswith("<") or name in ("argparse.py", "configargparse.py", "runpy.py")


def note_of(holder: Any) -> Dict[str, Any]:
    """What is known of an action, a parser or a formatter. It is kept on the object, so that a copy has it."""
    return vars(holder).setdefault("_argrex", Note())


class Note(Dict[str, Any]):
    def __deepcopy__(self, _memo: Any) -> "Note":
        """It refers to the tool's modules, which cannot be copied."""
        return Note(self)


def watch() -> None:
    after(argparse.Action, "__init__", note_action)
    after(argparse._ActionsContainer, "add_argument", note_argument)
    after(argparse._ActionsContainer, "set_defaults", note_defaults)
    after(argparse._ActionsContainer, "add_argument_group", note_group)
    after(argparse.ArgumentParser, "__init__", note_parser)
    after(argparse.ArgumentParser, "add_subparsers", note_commands)
    after(argparse.HelpFormatter, "__init__", note_formatter)
    sys.addaudithook(note_file)
    look_up: Any = type(os.environ).__getitem__

    def note_variable(environ: Any, name: str) -> Any:
        value = None
        try:
            value = look_up(environ, name)
            return value
        finally:
            if environ is os.environ:
                note_lookup(name, value)

    setattr(type(os.environ), "__getitem__", note_variable)


def after(owner: type, name: str, note: Callable[..., Any]) -> None:
    original = getattr(owner, name)

    def method(*args: Any, **options: Any) -> Any:
        result = original(*args, **options)
        note(result, *args, **options)
        return result

    setattr(owner, name, method)


def note_file(event: str, args: Any) -> None:
    if event == "open" and isinstance(args[0], (str, os.PathLike)) and not str(args[0]).endswith((".py", ".pyc")):
        files_opened.add(str(args[0]))


def note_lookup(name: str, value: Optional[str]) -> None:
    for names in listeners.values():
        names.add(name)
    if name in variables_read and (variables_read[name][0] or not value):
        return
    frame: Any = sys._getframe(2)
    is_one_of_all = False
    while frame.f_back and frame.f_globals.get("__name__") in PASSING_ON:
        is_one_of_all = is_one_of_all or frame.f_code.co_name in ("copy", "__iter__")
        frame = frame.f_back
    path = frame.f_code.co_filename
    is_tool = not is_one_of_all and not is_plumbing(path) and not is_standard_file(path)
    marks = set()
    while frame and is_tool:
        marks.add(mark_of(frame.f_globals, frame.f_code.co_name))
        if frame.f_code.co_varnames[:1] == ("self",):
            marks.add(type(frame.f_locals.get("self")).__qualname__)
        frame = frame.f_back
    variables_read[name] = value, marks


def variables_asked_for() -> Dict[str, Set[str]]:
    """Those that the tool has looked up by name, with their marks. A copy of the environment looks up all."""
    is_copied = len(os.environ) > 3 and sum(name not in variables_read for name in os.environ) < len(os.environ) / 4
    return {name: marks for name, (value, marks) in variables_read.items() if marks and not (is_copied and value)}


def mark_of(namespace: Dict[str, Any], function: str = "<module>") -> str:
    return f"{namespace.get('__name__')}:{function}"


def site_above(frame: Any, callee: str, words: Tuple[Any, ...], count: int = MOST_CALLERS) -> Optional[Site]:
    """The nearest call above this frame that is the tool's. What a parser's constructor adds by itself has none."""
    callees = [callee, "__init__"]
    while frame:
        name = frame.f_code.co_name
        owner = frame.f_locals.get("self") if name == "__init__" else None
        is_constructor = isinstance(owner, argparse.ArgumentParser) and is_plumbing(frame.f_code.co_filename)
        if is_constructor and callee.startswith("add"):
            return None
        callees += [name, type(owner).__name__]
        frame = frame.f_back
        if frame and not is_plumbing(frame.f_code.co_filename):
            is_top = frame.f_code.co_name == "<module>"
            caller = site_above(frame, "__init__", words, count - 1) if count > 1 and not is_top else None
            place = frame.f_code, frame.f_lineno, frame.f_lasti
            return Site(*place, frame.f_globals, dict(frame.f_locals), tuple(callees), words, caller)
    return None


def note_action(_result: None, action: argparse.Action, /, *_args: Any, **_options: Any) -> None:
    """The constructor of a custom action may compute a default itself, so this is nearer than `add_argument`."""
    note_of(action)["site"] = site_above(sys._getframe(), "add", (*(action.option_strings or ()), action.dest))


def note_argument(action: argparse.Action, container: Any, /, *names: Any, **_options: Any) -> None:
    site = note_of(action).get("site")
    if not site or site.code.co_name == "__init__":
        site = site_above(sys._getframe(), "add_argument", names)
    note_of(action).update(required=action.required, call=site)
    if site:
        defining_files.add(site.code.co_filename)
        note_of(action).update(function=site.code.co_name, variable=name_of_parser(site.values, container))


def note_defaults(_result: None, container: Any, /, **defaults: Any) -> None:
    site = site_above(sys._getframe(), "set_defaults", ())
    note_of(container).setdefault("defaults", {}).update(dict.fromkeys(defaults, site))


def note_group(group: Any, _container: Any, /, *_args: Any, **_options: Any) -> None:
    note_of(group)["site"] = site_above(sys._getframe(), "add_argument_group", (group.title,))


def note_parser(_result: None, parser: argparse.ArgumentParser, /, *_args: Any, **_options: Any) -> None:
    note_of(parser)["site"] = site_above(sys._getframe(), type(parser).__name__, (str(parser.prog).split(" ")[-1],))


def name_of_parser(variables: Dict[str, Any], container: Any) -> Optional[str]:
    for name, value in variables.items():
        if issubclass(type(value), argparse.ArgumentParser) and vars(value).get("_actions") is container._actions:
            return name
    return None


def note_commands(action: Any, parser: argparse.ArgumentParser, /, **options: Any) -> None:
    is_derived = options.get("prog") is None
    note_of(action).update(derived_from=parser.prog if is_derived else None, prefix=action._prog_prefix)


def note_formatter(_result: None, formatter: argparse.HelpFormatter, /, *args: Any, **options: Any) -> None:
    note_of(formatter).update(zip(["prog", "indent_increment", "max_help_position", "width"], args), **options)
