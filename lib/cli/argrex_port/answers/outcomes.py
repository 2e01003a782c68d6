"""Says what has come of a command line, in the form of ../../check/outcome.ts."""

import argparse
import contextlib
import io
from typing import Any, Callable, Dict, List, Tuple

from ..base.effects import Effect
from ..base.values import Unwritable, encode, is_object, plain
from ..describe.markers import marker_of

Json = Dict[str, Any]


class Refusal(SystemExit):
    """Stands for `parser.error`. Like the exit that it ends in, it passes the tool's `except Exception`."""


def outcome_of(work: Callable[[], Json], printed: str = "") -> Json:
    """`work` gives the outcome if it returns. `printed` is the output of an earlier part of the same line."""
    out, err = io.StringIO(), io.StringIO()
    out.write(printed)
    try:
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            return {**work(), "output": out.getvalue()}
    except Refusal as refusal:
        return {"error": str(refusal)}
    except argparse.ArgumentError as error:
        return {"thrown": str(error)}
    except SystemExit as end:
        if end.code is None or isinstance(end.code, int):
            return {"printed": out.getvalue() + err.getvalue(), "status": int(end.code or 0)}
        return {"printed": f"{out.getvalue()}{err.getvalue()}{end.code}\n", "status": 1}
    except (Exception, Effect) as error:
        return {"crash": f"{type(error).__name__}: {error}"}


def parsed(namespace: Any, extras: List[str], unwritten: List[Tuple[str, Any]]) -> Json:
    """`unwritten` has the defaults that the port is known to lack, by their fields."""
    values, unknown = [], []
    for name, value in vars(namespace).items():
        try:
            if any(name == dest and is_default(value, default) for dest, default in unwritten):
                raise Unwritable
            values.append([name, marker_of(value, "") or encode(plain(value, lambda _: 0))])
        except Unwritable:
            unknown.append(name)
    objects = [name for name, value in vars(namespace).items() if name not in unknown and holds_object(value)]
    return {"values": values, "unknown": unknown, "objects": objects, "extras": list(extras)}


def holds_object(value: Any) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, (list, tuple)) else []
    return is_object(value) or any(map(holds_object, items))


def is_default(value: Any, default: Any) -> bool:
    """A default that is a text has been through the type."""
    return value is default or (isinstance(default, str) and str(value) == default)
