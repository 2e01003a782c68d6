"""Records, while the tool defines its parser, what the finished objects no longer tell."""

import argparse
import os
import sys
from typing import Any, Callable, Dict, Optional

#: The environment variables that the tool has read, with their values.
variables_read: Dict[str, str] = {}


def is_plumbing(path: str) -> bool:
    name = os.path.basename(path)
    is_ours = os.path.dirname(path) == os.path.dirname(__file__)
    return is_ours or path.startswith("<") or name in ("argparse.py", "configargparse.py", "runpy.py")


def note_of(holder: Any) -> Dict[str, Any]:
    """What is known of an action, a parser or a formatter. It is kept on the object, so that a copy has it."""
    return vars(holder).setdefault("_argrex", {})


def watch() -> None:
    after(argparse._ActionsContainer, "add_argument", note_argument)
    after(argparse.ArgumentParser, "add_subparsers", note_commands)
    after(argparse.HelpFormatter, "__init__", note_formatter)
    after(type(os.environ), "__getitem__", lambda value, _environ, name: variables_read.update({name: value}))
    initialise = argparse.ArgumentParser.__init__

    def name_after_package(*args: Any, **options: Any) -> None:
        folder, name = os.path.split(sys.argv[0])
        if name == "__main__.py" and folder:
            sys.argv[0] = folder
        initialise(*args, **options)

    setattr(argparse.ArgumentParser, "__init__", name_after_package)


def after(owner: type, name: str, note: Callable[..., Any]) -> None:
    original = getattr(owner, name)

    def method(*args: Any, **options: Any) -> Any:
        result = original(*args, **options)
        note(result, *args, **options)
        return result

    setattr(owner, name, method)


def note_argument(action: argparse.Action, container: Any, /, *_names: Any, **_options: Any) -> None:
    frame: Any = sys._getframe()
    while frame.f_back and is_plumbing(frame.f_code.co_filename):
        frame = frame.f_back
    note_of(action).update(
        required=action.required, function=frame.f_code.co_name, variable=name_of_parser(frame.f_locals, container)
    )


def name_of_parser(variables: Dict[str, Any], container: Any) -> Optional[str]:
    for name, value in list(variables.items()):
        if issubclass(type(value), argparse.ArgumentParser) and vars(value).get("_actions") is container._actions:
            return name
    return None


def note_commands(action: Any, parser: argparse.ArgumentParser, /, **options: Any) -> None:
    is_derived = options.get("prog") is None
    note_of(action).update(derived_from=parser.prog if is_derived else None, prefix=action._prog_prefix)


def note_formatter(_result: None, formatter: argparse.HelpFormatter, /, *args: Any, **options: Any) -> None:
    note_of(formatter).update(zip(["prog", "indent_increment", "max_help_position", "width"], args), **options)
