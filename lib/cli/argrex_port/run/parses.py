"""One call by which the tool has asked a parser to read its command line."""

import argparse
import ast
import dataclasses
import os
import sys
from typing import Any, List, Optional

from ..source.places import Caller, callers, frames
from ..source.syntax import is_plumbing

METHODS = ["parse_args", "parse_known_args", "parse_intermixed_args", "parse_known_intermixed_args"]


@dataclasses.dataclass(eq=False)
class Parse:
    parser: Any
    method: str
    #: The object that was passed, and the words that it held.
    args: Any
    words: List[str]
    namespace: Any
    stack: List[Caller]
    is_through_library: bool = False
    #: What `parse_known_args` has returned as not its own.
    extras: Optional[List[str]] = None

    @property
    def place(self) -> str:
        return self.stack[0].place if self.stack else ""

    @property
    def is_of_library(self) -> bool:
        """ConfigArgParse looks for the name of a config file with a parser of its own."""
        return self.is_through_library and type(self.parser) is argparse.ArgumentParser

    def call(self) -> Any:
        """Its node in the syntax tree, if that can be found."""
        caller = self.stack[0] if self.stack else None
        calls = caller.source.method_calls(*METHODS, "parse", "parse_known") if caller else []
        return next((call for call in calls if caller and caller.is_at(call)), None)

    def is_repeated(self) -> bool:
        """Whether the same parser is certain to read the line again, further down in the same block."""
        call = self.call()
        if not call:
            return False
        source = self.stack[0].source

        def block_of(node: Any) -> Any:
            return source.parents[next(each for each in source.above(node) if isinstance(each, ast.stmt))]

        later = [each for each in source.method_calls(*METHODS) if each.lineno > call.lineno]
        receiver = source.quote(call.func.value)
        return any(block_of(each) is block_of(call) and source.quote(each.func.value) == receiver for each in later)

    def argument(self, position: int, keyword: str) -> Any:
        call = self.call()
        if not call:
            return None
        given = [*call.args[position: position + 1], *(each.value for each in call.keywords if each.arg == keyword)]
        return given[0] if given else None


def note_parse(parser: Any, method: str, args: Any, namespace: Any) -> Parse:
    """The call that is running now."""
    parse = Parse(parser, method, args, list(sys.argv[1:] if args is None else args), namespace, callers())
    # ConfigArgParse serves `parse_args` through `parse_known_args`.
    for frame in frames():
        path, name = frame.f_code.co_filename, frame.f_code.co_name
        if not is_plumbing(path):
            break
        if os.path.basename(path) == "configargparse.py":
            parse.is_through_library = True
            parse.method = name if name in METHODS else parse.method
    return parse
