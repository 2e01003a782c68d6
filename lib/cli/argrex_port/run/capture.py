"""Finds the parser that answers --help, and stops the tool there.

A parse that must account for every token answers, and so does a parser with a help action. Any other parse may be
a small one before the real one, so the tool goes on; if no other parser follows, the last one is taken.

Some tools look for --help themselves, and then build another parser. So there is also an ordinary run, with an unknown
option in the place of --help. Nothing tells that tool to stop, so it may have only the effects that the first run had.
"""

import argparse
import getopt
import io
import os
import sys
from typing import Any, Callable, List, NamedTuple, NoReturn, Optional, Set

from ..base.effects import Effect, is_effect
from ..source.places import Caller, callers, frames, source_at
from ..source.syntax import is_standard_file
from . import endings
from .endings import Failure
from .parses import METHODS, Parse, note_parse

Parser = argparse.ArgumentParser
#: The last word of the line in an ordinary run.
UNKNOWN_OPTION = "--argrex-probe"


class Caught(NamedTuple):
    parser: Any
    #: The call that has asked it, unless a function has returned it or the tool has printed its help unasked.
    parse: Optional[Parse]
    #: The parses of the command line before that one.
    earlier: List[Parse]
    stack: List[Caller]
    warning: str
    #: The last word of the line, by which the line is known wherever the tool has passed it.
    probe: str = "--help"

    def words_taken(self, args: List[str]) -> List[str]:
        """The user's words, if the tool has taken them out of the line by hand, as one does with a command's name."""
        parse = self.parse
        if not parse or any(not set(args).isdisjoint(each.words) for each in [*self.earlier, parse]):
            return []
        # ConfigArgParse adds the words of its files and variables.
        return args if parse.is_through_library or parse.words == [self.probe] else []


class Capture:
    def __init__(
        self,
        serve: Callable[[Caught], NoReturn],
        fail: Callable[[Failure], NoReturn],
        args: List[str],
        allowed: Optional[List[str]],
    ) -> None:
        """With `allowed`, which are the `effects` of a run with --help, this is an ordinary run."""
        self.serve, self.fail = serve, fail
        self.args = args
        self.allowed = allowed
        self.probe = "--help" if allowed is None else UNKNOWN_OPTION
        #: What the tool has changed on the way to its parser, each as an audit event with its place.
        self.effects: Set[str] = set()
        #: Whether the parser that answers is reading the line.
        self.is_answering = False
        self.is_over = False
        self.is_parsing = False
        self.parses: List[Parse] = []
        #: The last parse that was given --help, and whether another may follow it.
        self.last: Optional[Parse] = None
        self.expects_more = True
        #: Whether that parse has left --help in the rest of the line, as `twine upload --help` does.
        self.has_handed_on = False
        self.formatted: Optional[Parser] = None
        self.has_parsed = False
        self.library: Optional[str] = None

    def run(self, launch: Callable[[List[str]], Any]) -> NoReturn:
        source = endings.Input()
        sys.stdin = io.TextIOWrapper(io.BufferedReader(source))
        status: Any = 0
        try:
            result = launch([*self.args, self.probe])
            for each in result if isinstance(result, tuple) else [result]:
                if isinstance(each, Parser):
                    self.take(each)
            paths = [sys.argv[0]]
        except SystemExit as end:
            status = end.code
            self.library = endings.library_behind(end) or self.library
            paths = [frame.filename for frame in reversed(endings.frames_of(end))]
        except Failure:
            raise
        except BaseException as error:
            if self.last and not self.expects_more:
                self.take_last()
            raise endings.waits_for_input() if isinstance(error, EOFError) else endings.crashed(error)
        if self.last and (not status or not self.expects_more or has_help(self.last.parser)):
            self.take_last()
        if self.formatted:
            self.take(self.formatted)
        if self.library and not self.has_parsed:
            raise endings.uses(self.library)
        if source.was_read:
            raise endings.waits_for_input()
        help_place = endings.place_of_own_help(paths) or endings.place_of_test_for_help()
        raise endings.ended(status, self.has_parsed, help_place)

    def take(self, parser: Parser, warning: str = "") -> NoReturn:
        self.is_over = True
        parse = self.last if self.last and self.last.parser is parser else None
        earlier = [each for each in self.parses if each is not parse]
        self.serve(Caught(parser, parse, earlier, parse.stack if parse else callers(), warning, self.probe))

    def take_last(self) -> NoReturn:
        assert self.last
        warning = "No parser has --help, so this is the last one that was given it."
        self.take(self.last.parser, "" if has_help(self.last.parser) else warning)

    def install(self) -> None:
        for name in METHODS:
            self.wrap(Parser, name, self.watch_parse(name))
        self.wrap(argparse._HelpAction, "__call__", lambda call, action, parser, *_: self.answer(parser))
        self.wrap(Parser, "print_help", lambda call, parser, *_, **__: self.answer(parser))
        self.wrap(Parser, "format_help", self.watch_format)
        self.wrap(argparse.FileType, "__call__", open_for_reading)
        for name in "getopt", "gnu_getopt":
            self.wrap(getopt, name, self.watch_getopt)
        sys.addaudithook(self.audit)

    def wrap(self, owner: Any, name: str, watch: Callable[..., Any]) -> None:
        original = getattr(owner, name)

        def method(*args: Any, **options: Any) -> Any:
            return original(*args, **options) if self.is_over else watch(original, *args, **options)

        setattr(owner, name, method)

    def watch_parse(self, name: str) -> Callable[..., Any]:
        def watch(call: Callable[..., Any], parser: Parser, args: Any = None, namespace: Any = None) -> Any:
            args = args if args is None or isinstance(args, (str, list)) else list(args)
            self.has_parsed = True
            if self.is_parsing:
                return call(parser, args, namespace)
            parse = note_parse(parser, name, args, namespace)
            if parse.words and not parse.is_of_library:
                self.parses.append(parse)
            if self.probe in parse.words and not parse.is_of_library:
                return self.ask(parse, lambda words: call(parser, words, namespace))
            self.is_parsing = True
            try:
                return call(parser, args, namespace)
            finally:
                self.is_parsing = False

        return watch

    def ask(self, parse: Parse, run: Callable[[Any], Any]) -> Any:
        """Lets a parser that is given --help read the line, unless it is the one that answers."""
        self.last, self.expects_more, self.has_handed_on = parse, True, False
        has_action = isinstance(parse.parser._option_string_actions.get("--help"), argparse._HelpAction)
        # Such a parser would answer --help half built, but an ordinary run goes on to its last parse.
        has_action = has_action and not (self.allowed is not None and parse.is_repeated())
        answers = has_action or "known" not in parse.method
        # The user's arguments may make an action add more. An intermixed parse changes the parser meanwhile.
        if answers and (not self.args or "intermixed" in parse.method):
            self.take(parse.parser)
        self.is_parsing, self.is_answering = True, answers
        try:
            result = self.run_past_help(parse, run) if has_action and "known" in parse.method else run(parse.args)
            namespace, parse.extras = result if isinstance(result, tuple) else (result, None)
            rests = [parse.extras, *getattr(namespace, "__dict__", {}).values()]
            self.has_handed_on = answers and any(isinstance(each, list) and self.probe in each for each in rests)
            return result
        finally:
            self.is_parsing = self.is_answering = False
            if answers and not self.has_handed_on:
                self.take(parse.parser)
            self.expects_more = not self.has_handed_on and parses_again(parse.stack)

    def run_past_help(self, parse: Parse, run: Callable[[Any], Any]) -> Any:
        """This parser would answer --help before a second one got it, so it is put among what is left over."""
        namespace, extras = run([word for word in parse.words if word != self.probe])
        picks = any(not each.option_strings and each.nargs != argparse.PARSER for each in parse.parser._actions)
        is_for_second = (extras or picks) and not parse.is_through_library and parses_again(parse.stack)
        return namespace, [*extras, self.probe] if is_for_second else extras

    def watch_format(self, call: Callable[..., str], parser: Parser, *args: Any, **options: Any) -> str:
        self.formatted = parser
        return call(parser, *args, **options)

    def watch_getopt(self, call: Callable[..., Any], *args: Any, **options: Any) -> Any:
        self.library = "getopt"
        return call(*args, **options)

    def answer(self, parser: Parser) -> NoReturn:
        self.take(self.last.parser if self.last and contains(self.last.parser, parser, []) else parser)

    def audit(self, event: str, args: Any) -> None:
        if self.is_over or not is_effect(event, args):
            return
        if self.expects_more:
            return self.note_effect(event)
        # The module of a second parser may try things as it loads, as urllib3 tries a socket.
        if self.has_handed_on and self.is_importing():
            raise PermissionError(f"argrex port does not allow {event} after the parse")
        self.take_last()

    def note_effect(self, event: str) -> None:
        # Its arguments may hold the name of a temporary file, so it is known by the code that causes it.
        causes = [caller for caller in callers() if not is_standard_file(caller.frame.f_code.co_filename)]
        effect = f"{event} at {causes[0].place if causes else 'the start'}"
        self.effects.add(effect)
        if self.allowed is None or effect in self.allowed:
            return
        if self.is_answering:
            raise Effect(event)
        self.fail(Failure(f"the tool is stopped at {effect}"))

    def is_importing(self) -> bool:
        """Whether an import has begun since the last parse."""
        assert self.last
        before = {caller.frame for caller in self.last.stack}
        for frame in frames():
            if frame in before:
                break
            if "importlib._bootstrap" in frame.f_code.co_filename:
                return True
        return False


def has_help(parser: Parser) -> bool:
    return "--help" in parser._option_string_actions


def open_for_reading(call: Callable[..., Any], file_type: Any, name: str) -> Any:
    return call(file_type, name if set(file_type._mode) <= set("rbt") else os.devnull)


def contains(root: Parser, parser: Parser, above: List[Parser]) -> bool:
    commands = [each for each in root._actions if isinstance(each, argparse._SubParsersAction)]
    below = [each for action in commands for each in action._name_parser_map.values() if each not in above]
    return root is parser or any(contains(each, parser, [*above, root]) for each in below)


def parses_again(stack: List[Caller]) -> bool:
    """Whether the files on the stack have a call, beside the one that ran, by which a parser could answer."""
    paths = {caller.frame.f_code.co_filename for caller in stack}
    return sum(len(source_at(path).method_calls(*METHODS, "print_help", "format_help")) for path in paths) > 1
