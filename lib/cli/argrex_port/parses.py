"""One call by which the tool has asked a parser to read its command line."""

import argparse
import os
import sys
from typing import Any, List, Optional

from .origins import is_plumbing
from .places import callers, frames

METHODS = ["parse_args", "parse_known_args", "parse_intermixed_args", "parse_known_intermixed_args"]


class Parse:
    def __init__(self, parser: Any, method: str, args: Any, namespace: Any) -> None:
        self.parser = parser
        #: The object that was passed, and the words that it held.
        self.args = args
        self.words: List[str] = list(sys.argv[1:] if args is None else args)
        self.namespace = namespace
        self.stack = callers()
        self.method = method
        self.is_through_library = False
        #: What `parse_known_args` has returned as not its own.
        self.extras: Optional[List[str]] = None
        # ConfigArgParse serves `parse_args` through `parse_known_args`.
        for frame in frames():
            path, name = frame.f_code.co_filename, frame.f_code.co_name
            if not is_plumbing(path):
                break
            if os.path.basename(path) == "configargparse.py":
                self.is_through_library = True
                self.method = name if name in METHODS else self.method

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

    def argument(self, position: int, keyword: str) -> Any:
        call = self.call()
        if not call:
            return None
        given = [*call.args[position: position + 1], *(each.value for each in call.keywords if each.arg == keyword)]
        return given[0] if given else None
