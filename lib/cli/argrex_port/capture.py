"""Finds the parser that answers --help, and stops the tool there.

A parse that must account for every token answers, and so does a parser with a help action. Any other parse may be
a small one before the real one, so the tool goes on; if no other parser follows, the last one is taken.
"""

import argparse
import ast
import io
import os
import sys
import traceback
from typing import Any, Callable, List, NoReturn, Optional

from .origins import is_plumbing

Parser = argparse.ArgumentParser
METHODS = ["parse_args", "parse_known_args", "parse_intermixed_args", "parse_known_intermixed_args"]
OTHER_LIBRARIES = ["typer", "click", "docopt", "fire", "optparse", "getopt"]
#: Audit events by which a tool changes something.
EFFECTS = (
    "subprocess.Popen os.system os.exec os.spawn os.posix_spawn os.fork os.kill os.remove os.rename os.mkdir os.rmdir "
    "os.link os.symlink os.chmod os.truncate shutil.rmtree socket.bind socket.connect socket.sendto sqlite3.connect"
).split()


class Failure(Exception):
    """What the user is told."""


class Input(io.RawIOBase):
    """A standard input that is at its end, and remembers being asked."""

    was_read = False

    def readable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 0

    def readinto(self, _buffer: Any) -> int:
        self.was_read = True
        return 0

    name = "<stdin>"


class Capture:
    def __init__(self, serve: Callable[[Parser, str, str], NoReturn], has_args: bool) -> None:
        self.serve = serve
        self.has_args = has_args
        self.is_over = False
        self.is_parsing = False
        #: The last parser that was given --help, the method that was called, and whether another may follow it.
        self.last: Optional[Parser] = None
        self.method = "parse_args"
        self.expects_more = True
        self.formatted: Optional[Parser] = None
        self.has_parsed = False

    def run(self, launch: Callable[[], Any]) -> NoReturn:
        self.install()
        source = Input()
        sys.stdin = io.TextIOWrapper(io.BufferedReader(source))
        status: Any = 0
        try:
            result = launch()
            for each in result if isinstance(result, tuple) else [result]:
                if isinstance(each, Parser):
                    self.take(each)
        except SystemExit as end:
            status = end.code
        except Failure:
            raise
        except BaseException as error:
            if self.last and not self.expects_more:
                self.take_last()
            if isinstance(error, EOFError):
                raise Failure("the tool waits for input before it parses its command line")
            raise Failure(describe_crash(error))
        if self.last and (not status or not self.expects_more or "--help" in self.last._option_string_actions):
            self.take_last()
        if self.formatted:
            self.take(self.formatted)
        raise Failure(self.describe_end(status, source.was_read))

    def describe_end(self, status: Any, was_read: bool) -> str:
        for library in OTHER_LIBRARIES:
            if library in sys.modules and not status and not self.has_parsed:
                return f"the tool uses {library}, and only argparse can be ported"
        if was_read:
            return "the tool waits for input before it parses its command line"
        if isinstance(status, str):
            return f"the tool ended before a parser answered --help: {status}"
        if status:
            return f"the tool ended with status {status} before a parser answered --help; give what it needs after --"
        if self.has_parsed:
            return "the tool never gives its command line to its parser; name the function that builds it"
        return "the tool ended without parsing its command line; name its main as module:function"

    def take(self, parser: Parser, warning: str = "") -> NoReturn:
        self.is_over = True
        self.serve(parser, self.method, warning)

    def take_last(self) -> NoReturn:
        assert self.last
        has_help = "--help" in self.last._option_string_actions
        self.take(self.last, "" if has_help else "No parser has --help, so this is the last one that was given it.")

    def install(self) -> None:
        for name in METHODS:
            self.wrap(Parser, name, self.watch_parse(name))
        self.wrap(argparse._HelpAction, "__call__", lambda call, action, parser, *_: self.answer(parser))
        self.wrap(Parser, "print_help", lambda call, parser, *_, **__: self.answer(parser))
        self.wrap(Parser, "format_help", self.watch_format)
        self.wrap(argparse.FileType, "__call__", open_for_reading)
        sys.addaudithook(self.audit)

    def wrap(self, owner: type, name: str, watch: Callable[..., Any]) -> None:
        original = getattr(owner, name)

        def method(*args: Any, **options: Any) -> Any:
            return original(*args, **options) if self.is_over else watch(original, *args, **options)

        setattr(owner, name, method)

    def watch_parse(self, name: str) -> Callable[..., Any]:
        def parse(call: Callable[..., Any], parser: Parser, args: Any = None, namespace: Any = None) -> Any:
            args = args if args is None or isinstance(args, str) else list(args)
            self.has_parsed = True
            if self.is_parsing or "--help" not in (sys.argv[1:] if args is None else args):
                return call(parser, args, namespace)
            self.last, self.method, self.expects_more = parser, name, True
            has_help = isinstance(parser._option_string_actions.get("--help"), argparse._HelpAction)
            answers = has_help or "known" not in name
            # The user's arguments may make an action add more. An intermixed parse changes the parser meanwhile.
            if answers and (not self.has_args or "intermixed" in name):
                self.take(parser)
            self.is_parsing = True
            try:
                return call(parser, args, namespace)
            finally:
                self.is_parsing = False
                if answers:
                    self.take(parser)
                self.expects_more = callers_parse_again()

        return parse

    def watch_format(self, call: Callable[..., str], parser: Parser) -> str:
        self.formatted = parser
        return call(parser)

    def answer(self, parser: Parser) -> NoReturn:
        self.take(self.last if self.last and contains(self.last, parser, []) else parser)

    def audit(self, event: str, args: Any) -> None:
        if self.expects_more or self.is_over:
            return
        if event in EFFECTS or (event == "open" and args[2] & (os.O_WRONLY | os.O_RDWR) and args[0] != os.devnull):
            self.take_last()


def open_for_reading(call: Callable[..., Any], file_type: Any, name: str) -> Any:
    return call(file_type, name if set(file_type._mode) <= set("rbt") else os.devnull)


def contains(root: Parser, parser: Parser, above: List[Parser]) -> bool:
    commands = [each for each in root._actions if isinstance(each, argparse._SubParsersAction)]
    below = [each for action in commands for each in action._name_parser_map.values() if each not in above]
    return root is parser or any(contains(each, parser, [*above, root]) for each in below)


def callers_parse_again() -> bool:
    """Whether the files on the stack have a call, beside the one that ran, by which a parser could answer."""
    names: List[str] = []
    for path in {frame.filename for frame in traceback.extract_stack() if not is_plumbing(frame.filename)}:
        try:
            with open(path, "rb") as file:
                tree = ast.parse(file.read())
        except (OSError, SyntaxError, ValueError):
            continue
        calls = [node.func for node in ast.walk(tree) if isinstance(node, ast.Call)]
        names += [call.attr for call in calls if isinstance(call, ast.Attribute)]
    return sum(name in [*METHODS, "print_help", "format_help"] for name in names) > 1


def describe_crash(error: BaseException) -> str:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not is_plumbing(frame.filename)]
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    what = "cannot be imported" if isinstance(error, (ImportError, SyntaxError)) else "failed before it parsed"
    return f"the tool {what}: {type(error).__name__}: {error}{place}"
