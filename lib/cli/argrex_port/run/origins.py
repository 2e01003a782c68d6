"""Records, while the tool defines its parser, what the finished objects no longer tell."""

import argparse
import functools
import sys
from typing import Any, Callable, Dict, Optional, Tuple

from ..source.scopes import Site
from ..source.syntax import is_plumbing
from .recording import Recording

#: How many of the tool's functions above a definition are recorded.
MOST_CALLERS = 4


def note_of(holder: Any) -> Dict[str, Any]:
    """What is known of an action, a parser or a formatter. It is kept on the object, so that a copy has it."""
    return vars(holder).setdefault("_argrex", Note())


class Note(Dict[str, Any]):
    def __deepcopy__(self, _memo: Any) -> "Note":
        """It refers to the tool's modules, which cannot be copied."""
        return Note(self)


def watch(recording: Recording) -> None:
    after(argparse.Action, "__init__", note_action)
    after(argparse._ActionsContainer, "add_argument", functools.partial(note_argument, recording))
    after(argparse._ActionsContainer, "set_defaults", note_defaults)
    after(argparse._ActionsContainer, "add_argument_group", note_group)
    after(argparse.ArgumentParser, "__init__", note_parser)
    after(argparse.ArgumentParser, "add_subparsers", note_commands)
    after(argparse.HelpFormatter, "__init__", note_formatter)


def after(owner: type, name: str, note: Callable[..., Any]) -> None:
    original = getattr(owner, name)

    def method(*args: Any, **options: Any) -> Any:
        result = original(*args, **options)
        note(result, *args, **options)
        return result

    setattr(owner, name, method)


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


def note_argument(recording: Recording, action: Any, container: Any, /, *names: Any, **options: Any) -> None:
    site = note_of(action).get("site")
    if not site or site.code.co_name == "__init__":
        site = site_above(sys._getframe(), "add_argument", names)
    note_of(action).update(required=action.required, names_default="default" in options, call=site)
    if site:
        recording.defining_files.add(site.code.co_filename)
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
