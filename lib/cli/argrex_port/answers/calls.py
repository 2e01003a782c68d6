"""Runs the tool's real functions for Node, which compares each with its translation. See ../../translate/trial/."""

import argparse
import contextlib
import copy
import io
import sys
import warnings
from typing import Any, Callable, Dict, List, NoReturn, Optional, Tuple

from ..base.effects import Effect, Guard, environment, limited
from ..base.values import Unwritable, encode, plain
from ..code.classes import as_fields
from ..code.lines import LineTracer
from ..code.stubs import Stubs

Json = Dict[str, Any]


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


def answer(stubs: Stubs, question: Json) -> Json:
    outcomes, tracer = [], LineTracer(stubs.program.traceable())
    # A type function may know the parser by itself.
    own = vars(stubs.program.root)
    before = {"error": own["error"]} if "error" in own else {}
    own["error"] = ParserDouble().error
    for call in question["calls"]:
        with environment(call.get("environment", {})):
            outcomes.append(outcome_of(lambda: perform(stubs, call, tracer), "type" in call, stubs.context.guard))
    del own["error"]
    own.update(before)
    return {"outcomes": outcomes, "ran": tracer.lines_by_code()}


def perform(stubs: Stubs, call: Json, tracer: LineTracer) -> Any:
    if "use" in call:
        return run_actions(stubs.uses[call["use"]], call["uses"], tracer)
    with tracer.tracing():
        return stubs.things[call["type"]](call["text"]) if "type" in call else stubs.computed[call["computed"]]()


def run_actions(compared: Tuple[Any, Any, Any], uses: List[Json], tracer: LineTracer) -> Json:
    """Runs the action, and those of its parser that the uses name. Returns the fields that have changed."""
    original, parser, convert = compared
    # An action may change its default in place.
    defaults = {id(each): fresh(each.default) for each in parser._actions}
    others = [each for each in reversed(parser._actions) if argparse.SUPPRESS not in (each.dest, each.default)]
    start = {each.dest: defaults[id(each)] for each in others}
    namespace = argparse.Namespace(**{**{name: fresh(each) for name, each in parser._defaults.items()}, **start})
    before = {name: repr(encoded(value)) for name, value in vars(namespace).items()}
    for use in uses:
        key = use["flags"], use["dest"]
        found = next(each for each in [original, *parser._actions] if (list(each.option_strings), each.dest) == key)
        action = copy.copy(found)
        action.default = defaults.get(id(found), found.default)
        its_type = convert if found is original else parser._registry_get("type", found.type, found.type)
        texts = action.const if use["texts"] is None else use["texts"]
        if isinstance(texts, str):
            values = its_type(texts)
        else:
            values = texts if use["texts"] is None else [its_type(text) for text in texts]
        with tracer.tracing():
            action(ParserDouble(), namespace, values, use["flag"])
    return {name: value for name, value in vars(namespace).items() if repr(encoded(value)) != before.get(name)}


def fresh(value: Any) -> Any:
    if type(value) in (list, tuple, set):
        return type(value)(map(fresh, value))
    return {key: fresh(item) for key, item in value.items()} if type(value) is dict else value


def encoded(value: Any) -> Any:
    try:
        return encode(plain(as_fields(value), lambda _: 0))
    except Unwritable:
        return {"unwritable": type(value).__name__}


def outcome_of(work: Callable[[], Any], is_type: bool, guard: Guard) -> Json:
    printed, complained = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(complained):
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            outcome = end_of(work, is_type, guard)
    own = [f"warning: {each.message}\n" for each in warned if each.category is not FutureWarning or not is_type]
    return {**outcome, "stdout": printed.getvalue(), "stderr": complained.getvalue() + "".join(own)}


def end_of(work: Callable[[], Any], is_type: bool, guard: Guard) -> Json:
    try:
        with limited(), guard.raised():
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
