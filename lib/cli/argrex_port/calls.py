"""Runs the tool's real functions for Node, which compares each with its translation. See ../translate/compare.ts."""

import argparse
import contextlib
import copy
import io
import os
import signal
import sys
import warnings
from typing import Any, Callable, Dict, Iterator, List, NoReturn, Optional

from .values import Unwritable, encode, plain

#: Audit events by which a tool changes something.
EFFECTS = (
    "subprocess.Popen os.system os.exec os.spawn os.posix_spawn os.fork os.kill os.remove os.rename os.mkdir os.rmdir "
    "os.link os.symlink os.chmod os.truncate shutil.rmtree socket.bind socket.connect socket.sendto sqlite3.connect"
).split()
LONGEST_CALL_SECONDS = 5

Json = Dict[str, Any]
_guards: List[None] = []


class Effect(BaseException):
    """The code was about to change something outside the parse."""


def is_effect(event: str, args: Any) -> bool:
    return event in EFFECTS or (event == "open" and bool(args[2] & (os.O_WRONLY | os.O_RDWR)) and args[0] != os.devnull)


def refuse_effects(event: str, args: Any) -> None:
    if _guards and is_effect(event, args):
        raise Effect(event)


sys.addaudithook(refuse_effects)


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """Raises Effect in the place of any write, new process or connection."""
    _guards.append(None)
    try:
        yield
    finally:
        _guards.pop()


@contextlib.contextmanager
def environment(variables: Dict[str, Optional[str]]) -> Iterator[None]:
    """Sets these variables for a while. None unsets one."""

    def apply(values: Dict[str, Optional[str]]) -> None:
        for name, value in values.items():
            os.environ.pop(name, None)
            os.environ.update({} if value is None else {name: value})

    before = {name: os.environ.get(name) for name in variables}
    apply(variables)
    try:
        yield
    finally:
        apply(before)


@contextlib.contextmanager
def limited() -> Iterator[None]:
    def interrupt(*_: Any) -> NoReturn:
        raise Effect("it takes too long")

    try:
        before = signal.signal(signal.SIGALRM, interrupt)
    except (AttributeError, ValueError):  # On Windows, or outside the main thread, --timeout ends it.
        yield
        return
    signal.alarm(LONGEST_CALL_SECONDS)
    try:
        yield
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, before)


class Ending(BaseException):
    """The action has called `error` or `exit`."""


class ParserDouble:
    """Stands for the parser, so that an action is compared by what it asks of that. Node has the same."""

    prog = "PROG"

    def error(self, message: Any) -> NoReturn:
        raise Ending(f"error: {message}")

    def exit(self, status: int = 0, message: Optional[str] = None) -> NoReturn:
        sys.stderr.write(message or "")
        raise SystemExit(status)

    def format_help(self) -> str:
        return "HELP\n"

    def format_usage(self) -> str:
        return "USAGE\n"

    def print_help(self, file: Any = None) -> None:
        (file or sys.stdout).write(self.format_help())

    def print_usage(self, file: Any = None) -> None:
        (file or sys.stdout).write(self.format_usage())


def answer(stubs: Any, question: Json) -> Json:
    outcomes = []
    # A type function may know the parser by itself.
    own = vars(stubs.program.root)
    before = {"error": own["error"]} if "error" in own else {}
    own["error"] = ParserDouble().error
    for call in question["calls"]:
        with environment(call.get("environment", {})):
            outcomes.append(outcome_of(lambda: perform(stubs, call), "type" in call))
    del own["error"]
    own.update(before)
    return {"outcomes": outcomes}


def perform(stubs: Any, call: Json) -> Any:
    if "type" in call:
        return stubs.things[call["type"]](call["text"])
    if "computed" in call:
        return stubs.computed[call["computed"]]()
    original, parser, convert = stubs.uses[call["use"]]
    # An action may change its default in place.
    action = copy.copy(original)
    action.default = fresh(original.default)
    others = [each for each in reversed(parser._actions) if argparse.SUPPRESS not in (each.dest, each.default)]
    start = {each.dest: action.default if each is original else fresh(each.default) for each in others}
    namespace = argparse.Namespace(**{**{name: fresh(each) for name, each in parser._defaults.items()}, **start})
    before = {name: repr(encoded(value)) for name, value in vars(namespace).items()}
    for texts in call["uses"]:
        if texts is None:
            values = convert(action.const) if isinstance(action.const, str) else action.const
        else:
            values = convert(texts) if isinstance(texts, str) else [convert(text) for text in texts]
        action(ParserDouble(), namespace, values, call["flag"])
    return {name: value for name, value in vars(namespace).items() if repr(encoded(value)) != before.get(name)}


def fresh(value: Any) -> Any:
    if type(value) in (list, tuple, set):
        return type(value)(map(fresh, value))
    return {key: fresh(item) for key, item in value.items()} if type(value) is dict else value


def encoded(value: Any) -> Any:
    try:
        return encode(plain(value, lambda _: 0))
    except Unwritable:
        return {"unwritable": type(value).__name__}


def outcome_of(work: Callable[[], Any], is_type: bool) -> Json:
    printed, complained = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(complained):
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            outcome = end_of(work, is_type)
    own = [f"warning: {each.message}\n" for each in warned if each.category is not FutureWarning or not is_type]
    return {**outcome, "stdout": printed.getvalue(), "stderr": complained.getvalue() + "".join(own)}


def end_of(work: Callable[[], Any], is_type: bool) -> Json:
    try:
        with limited(), guarded():
            return {"end": "returns", "value": encoded(work())}
    except Ending as ending:
        return {"end": str(ending)}
    except argparse.ArgumentError as error:
        return {"end": f"error: {error}"}
    except SystemExit as end:
        if not isinstance(end.code, (int, type(None))):
            print(end.code, file=sys.stderr)
        return {"end": f"exit {int(end.code or 0) if isinstance(end.code, (int, type(None))) else 1}"}
    except Effect as effect:
        return {"end": f"is stopped: {effect}"}
    except BaseException as error:
        if is_type and isinstance(error, argparse.ArgumentTypeError):
            return {"end": f"error: {error}"}
        return {"end": "invalid value" if is_type and isinstance(error, (TypeError, ValueError)) else "crash"}
