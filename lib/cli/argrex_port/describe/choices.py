"""Choices that decide by themselves what they contain. argrex takes only a list, so in a port they are a type."""

import argparse
import ast
import inspect
from typing import Any

from ..source.names import standard_name
from ..trace.context import Context
from ..trace.slices import Slice

#: A text that no choices contain, whose place in Python's own message is found again.
MARK = "\u2400"


def has_own_test(choices: Any) -> bool:
    test = inspect.getattr_static(type(choices), "__contains__", None)
    return inspect.isfunction(test) and not standard_name(test)


def as_type_function(name: str, action: Any, context: Context) -> Any:
    """A function that refuses what the choices do, in Python's words. None if there can be no such function."""
    choices, default = action.choices, action.default
    has_default = isinstance(default, str) and default != argparse.SUPPRESS
    try:
        with context.guard.raised():
            # A default goes through the type, but is never checked.
            if has_default and default not in choices:
                return None
            argparse.ArgumentParser(add_help=False)._check_value(action, MARK)
        return None
    except argparse.ArgumentError as error:
        before, _, after = str(error.message).partition(repr(MARK))
    except BaseException:
        return None
    test = f"text != {default!r} and not contains(text)" if has_default else "not contains(text)"
    source = f"if {test}: raise ArgumentTypeError({before!r} + repr(text) + {after!r})\nreturn text"
    made = Slice(context.memo)
    made.names.update(contains=choices.__contains__, ArgumentTypeError=argparse.ArgumentTypeError)
    return made.function(name, ast.parse(source).body, "text")
