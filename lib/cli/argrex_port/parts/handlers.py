"""Finds the `except` clauses by which the tool deals with its parser's errors in a way of its own."""

import argparse
import ast
import inspect
from typing import Any

from ..describe.fields import parsers_in
from ..run.capture import Caught
from ..source.names import MISSING, follow, lookup
from ..source.syntax import path_of
from ..steps.stack import running_calls
from .parts import Parts


def note_handlers(caught: Caught, parts: Parts) -> None:
    throws = any(not getattr(parser, "exit_on_error", True) for parser in parsers_in(caught.parser, []))
    for raised in [argparse.ArgumentError, SystemExit] if throws else [SystemExit]:
        clauses = [(each, call) for call, _ in running_calls(caught) for each in reversed(call.handlers)]
        for handler, activation in [pair for pair in clauses if catches(pair[0], pair[1].namespace, raised)][:1]:
            if not passes_on(handler):
                quoted = activation.source.quote(handler)
                text = f"the tool catches the end of a failed parse; do that around your call of parse(): {quoted}"
                parts.add("refusal", activation.source.place(handler), text)


def catches(handler: Any, namespace: Any, raised: type) -> bool:
    if not handler.type:
        return True
    for name in getattr(handler.type, "elts", [handler.type]):
        root, *words = path_of(name) or [""]
        _, found, _ = follow(lookup(root, namespace), words)
        # The name may have been imported within the function.
        is_named = found is MISSING and [root, *words][-1] == raised.__name__
        if is_named or (inspect.isclass(found) and issubclass(raised, found)):
            return True
    return False


def passes_on(handler: Any) -> bool:
    """Whether the tool then ends as it would have, as after `raise` or `return error.code`."""
    *before, last = handler.body
    if isinstance(last, ast.Raise) and not last.exc:
        return not any(isinstance(each, ast.If) for each in before)
    codes = [each for each in ast.walk(last) if path_of(each) == [handler.name, "code"]]
    return not before and isinstance(last, (ast.Return, ast.Expr, ast.Assign)) and bool(codes)
