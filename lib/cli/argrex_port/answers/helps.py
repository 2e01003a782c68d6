"""Each command's help: as the tool prints it, and as argparse alone would."""

import argparse
from typing import Any, Callable, Dict, List, Optional

from ..base.effects import Effect, Guard, environment
from ..describe.formatters import built_in_formatter
from ..describe.parsers import Describer
from .snapshot import take_snapshot
from .twin import drop_overrides


def describe_helps(describer: Describer) -> List[Dict[str, Any]]:
    """In the order of `parsersIn`. It leaves the parsers with argparse's own methods and formatters."""
    parsers = [parser for parser, _ in describer.parsers]
    guard, snapshot = describer.stubs.context.guard, take_snapshot(parsers)
    helps: List[Dict[str, Any]] = [{"real": attempt(parser.format_help, guard)} for parser in parsers]
    snapshot.restore()
    for parser in parsers:
        drop_overrides(parser)
        for entry in [entry for action in parser._actions for entry in getattr(action, "_choices_actions", [])]:
            # Python prints the marker, where argrex hides the command.
            entry.help = "hidden" if entry.help == argparse.SUPPRESS else entry.help
    for (parser, model), described in zip(describer.parsers, helps):
        is_custom = model["formatter"]["custom"] is not None
        before = at_widths(parser, guard) if is_custom else []
        described["own"] = stock_help(parser, guard) if is_custom else None
        parser.formatter_class = built_in_formatter(model["formatter"])
        described["isFormattedOtherwise"] = is_custom and before != at_widths(parser, guard)
        described["stock"] = stock_help(parser, guard)
    return helps


def stock_help(parser: Any, guard: Guard) -> Optional[str]:
    return attempt(lambda: argparse.ArgumentParser.format_help(parser), guard)


def at_widths(parser: Any, guard: Guard) -> List[Optional[str]]:
    texts, snapshot = [], take_snapshot([parser])
    for columns in "40", "140", "80":
        with environment({"COLUMNS": columns}):
            texts.append(stock_help(parser, guard))
        snapshot.restore()
    return texts


def attempt(format_help: Callable[[], str], guard: Guard) -> Optional[str]:
    try:
        with guard.raised():
            return str(format_help())
    except (Exception, SystemExit, Effect):
        return None
