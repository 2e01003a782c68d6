"""Each command's help: as the tool prints it, and as argparse alone would."""

import argparse
import os
from typing import Any, Callable, Dict, List, Optional

from . import calls
from .describe import Describer
from .formatters import built_in_formatter
from .snapshot import Snapshot
from .twin import drop_overrides


def describe_helps(describer: Describer) -> List[Dict[str, Any]]:
    """In the order of `parsersIn`. It leaves the parsers with argparse's own methods and formatters."""
    parsers = [parser for parser, _ in describer.parsers]
    snapshot = Snapshot(parsers)
    helps: List[Dict[str, Any]] = [{"real": attempt(parser.format_help)} for parser in parsers]
    snapshot.restore()
    for parser in parsers:
        drop_overrides(parser)
        for entry in [entry for action in parser._actions for entry in getattr(action, "_choices_actions", [])]:
            # Python prints the marker, where argrex hides the command.
            entry.help = "hidden" if entry.help == argparse.SUPPRESS else entry.help
    for (parser, model), described in zip(describer.parsers, helps):
        is_custom = model["formatter"]["custom"] is not None
        before = at_widths(parser) if is_custom else []
        parser.formatter_class = built_in_formatter(model["formatter"])
        described["isFormattedOtherwise"] = is_custom and before != at_widths(parser)
        described["stock"] = stock_help(parser)
    return helps


def stock_help(parser: Any) -> Optional[str]:
    return attempt(lambda: argparse.ArgumentParser.format_help(parser))


def at_widths(parser: Any) -> List[Optional[str]]:
    texts, snapshot = [], Snapshot([parser])
    for columns in "40", "140", "80":
        os.environ["COLUMNS"] = columns
        texts.append(stock_help(parser))
        snapshot.restore()
    return texts


def attempt(format_help: Callable[[], str]) -> Optional[str]:
    try:
        with calls.guarded():
            return str(format_help())
    except (Exception, SystemExit, calls.Effect):
        return None
