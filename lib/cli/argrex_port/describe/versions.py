"""Tells which old rules this Python's argparse has. See ../../check/rules.ts, which says what each is.

They are tried, not looked up, since most changed in a patch release and distributions take single fixes.
"""

import argparse
import contextlib
import io
import sys
from argparse import SUPPRESS
from typing import Any, Callable, Dict, List, NoReturn


class Trial(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(message)

    def having(self, *names: str, **options: Any) -> "Trial":
        self.add_argument(*names, **options)
        return self

    def with_rivals(self) -> "Trial":
        group = self.add_mutually_exclusive_group()
        group.add_argument("-a", type=int, default=1)
        self.add_argument("-b")
        group.add_argument("-c")
        return self

    def with_command(self, **options: Any) -> "Trial":
        self.add_subparsers(**options).add_parser("run").add_argument("--a")
        return self

    def reads(self, line: str) -> str:
        """The result or the error, as a text."""
        try:
            return repr(self.parse_args(line.split()))
        except (ValueError, TypeError, argparse.ArgumentError) as error:
            return f"{type(error).__name__}: {error}"


def leaves_errors_to_caller() -> bool:
    parser = Trial()
    setattr(parser, "exit_on_error", False)  # Python 3.8 has no such option.
    return parser.reads("stray").startswith("ArgumentError")


def quotes_otherwise() -> bool:
    """Than the last patch release, which its flavour follows."""
    last = "'0' (choose from '1')" if sys.version_info >= (3, 13) else "'0' (choose from 1)"
    return sys.version_info >= (3, 12) and last not in Trial().having("-x", type=int, choices=[1]).reads("-x 0")


def shows_required_default() -> bool:
    parser = Trial(formatter_class=argparse.ArgumentDefaultsHelpFormatter).having("-x", required=True, help="x")
    return sys.version_info >= (3, 13) and "default" in parser.format_help()


#: Each is true where the rule is the old one.
TRIALS: Dict[str, Callable[[], bool]] = {
    "negative-number": lambda: "Error" in Trial().having("-x").reads("-x -1e3"),
    "second-dashes": lambda: "'--'" not in Trial().having("a").having("b", nargs="*").reads("a -- b -- c"),
    "dashes-as-value": lambda: "'--'" not in Trial().having("--x").reads("--x=--"),
    "dashes-before-command": lambda: "Error" in Trial().with_command().reads("-- run"),
    "empty-positional": lambda: "Error" in Trial().having("a").having("b", nargs="*").having("-x").reads("a -x 1 b"),
    "required-list": lambda: "a, b" in Trial().having("a").having("b", nargs="*").reads(""),
    "default-in-choices": lambda: "Error" in Trial().having("a", nargs="?", choices=["x"], default="y").reads(""),
    "suppressed-default": lambda: "Error" in Trial().having("a", nargs="?", type=int, default=SUPPRESS).reads(""),
    "rival-with-default": lambda: "Error" not in Trial().with_rivals().reads("-a 1 -c 2"),
    "early-ambiguity": lambda: "ambiguous" in Trial().having("--ab").having("--ac").with_command().reads("run --a 1"),
    "fixed-count": lambda: "Error" in Trial().having("-p", nargs=2).reads("-p a -z"),
    "cluster": lambda: "ignored" in Trial().having("-v", action="count").reads("-vz"),
    "text-as-choices": lambda: "Error" not in Trial().having("-x", choices="abc").reads("-x ab"),
    "unnamed-command": lambda: Trial().with_command(required=True).reads("").startswith("TypeError"),
    "exit-on-error": lambda: not leaves_errors_to_caller(),
    "quoted-choices": quotes_otherwise,
    "required-default": shows_required_default,
    "scattered-group": lambda: sys.version_info >= (3, 14) and "|" not in Trial().with_rivals().format_usage(),
}


def old_rules() -> List[str]:
    with contextlib.redirect_stderr(io.StringIO()):
        return [name for name, is_old in TRIALS.items() if is_old()]
