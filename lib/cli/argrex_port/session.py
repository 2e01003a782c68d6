"""Describes the parser that has been caught, and then answers Node's questions about it."""

from typing import Any, Dict, List

from . import after, before, calls
from .capture import Caught
from .describe import Describer
from .helps import describe_helps
from .parts import Parts
from .patches import Stock, note_overrides
from .rewrites import note_rewritten_line
from .sources import note_config
from .twin import Twin, has_other_choices


class Session:
    def __init__(self, caught: Caught, stock: Stock) -> None:
        self.caught, self.stock = caught, stock
        self.method = caught.parse.method if caught.parse else "parse_args"
        self.describer = Describer()
        self.fields: Dict[str, Any] = {}

    def describe(self, args: List[str]) -> Dict[str, Any]:
        caught, parts = self.caught, Parts()
        self.stock.note_patches(parts)
        # These put what is plain into the parser, so they come before its description.
        before.note_earlier_parsers(caught, args, parts)
        self.fields = before.port_namespace(caught, parts)
        after.port_own_help(caught, parts)
        tool = self.describer.describe_tool(caught.parser, self.method, caught.warning)

        arguments = [argument for _, argument in self.describer.arguments.values()]
        note_rewritten_line(caught, args, parts)
        after.note_refusals(caught, [argument.converter for argument in arguments], parts)
        after.note_second_parsers(caught, args, parts)
        after.note_program_name(caught.parser, parts)
        for parser, _ in self.describer.parsers:
            note_overrides(parser, parts)
            note_config(parser, caught.stack[0].place if caught.stack else "", parts)
        others = [argument.where for argument in arguments if has_other_choices(argument)]
        if others:
            parts.notes.append(f"An error lists the choices of {', '.join(others)} by the values that the port has.")
        return {**tool, "parts": parts.left, "notes": parts.notes}

    def answer(self, question: Dict[str, Any]) -> Dict[str, Any]:
        """The questions come in this order, since each of the later ones takes code out of the parser."""
        if question["ask"] == "calls":
            return calls.answer(self.describer.stubs, question)
        if question["ask"] == "helps":
            return {"helps": describe_helps(self.describer)}
        twin = Twin(self.describer, self.method, self.fields)
        outcomes = twin.answer(question)
        if not list(self.stock.patches()):
            return {"outcomes": outcomes, "patched": []}
        # What a patch has changed must not be put down to the version.
        self.stock.undo_patches()
        pairs = enumerate(zip(outcomes, twin.answer(question)))
        return {"outcomes": outcomes, "patched": [index for index, (real, stock) in pairs if real != stock]}
