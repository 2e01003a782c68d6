"""Describes the parser that has been caught, and then answers Node's questions about it."""

import dataclasses
from typing import Any, Dict, List, Optional, Set, Tuple

from .answers import calls
from .answers.helps import describe_helps
from .answers.twin import Twin, make_twin
from .base.effects import environment
from .code.stubs import Stubs
from .describe.arguments import has_other_choices
from .describe.machine import take_out_machine
from .describe.parsers import Describer
from .parts import after, before
from .parts.config import note_config
from .parts.handlers import note_handlers
from .parts.parts import Parts
from .parts.patches import Stock, note_overrides
from .parts.rewrites import note_rewritten_line
from .run.capture import Caught
from .steps.routine import Routines, find_routines, no_routines
from .steps.stack import running_calls
from .trace.context import Context

Json = Dict[str, Any]


@dataclasses.dataclass
class Session:
    describer: Describer
    routines: Routines
    stock: Stock
    method: str
    #: The fields of the namespace that the tool passes to its parse.
    fields: Dict[str, Any]
    #: The variables under which the parser has been described, and so under which every question is answered.
    variables: Dict[str, Optional[str]]
    #: It is made for the first lines, since it changes the tool's parser.
    twin: Optional[Twin] = None

    def answer(self, question: Json) -> Json:
        """Help has to be asked for before any lines, which take the tool's code out of its parser."""
        with environment(self.variables):
            if question["ask"] == "calls":
                return calls.answer(self.describer.stubs, question)
            if question["ask"] == "helps":
                return {"helps": describe_helps(self.describer)}
            return self.answer_lines(question)

    def answer_lines(self, question: Json) -> Json:
        twin = self.twin = self.twin or make_twin(self.describer, self.routines, self.method, self.fields)
        answers = twin.answer(question)
        if not list(self.stock.patches()):
            return {"answers": answers, "patched": []}
        # What a patch has changed must not be put down to the version.
        with self.stock.unpatched():
            pairs = enumerate(zip(answers, twin.answer(question)))
        return {"answers": answers, "patched": [index for index, (real, stock) in pairs if real != stock]}


def open_session(caught: Caught, args: List[str], context: Context, stock: Stock) -> Tuple[Session, Json]:
    """Returns the tool's description too. `args` are those that the user has given for the tool."""
    parts = Parts()
    stock.note_patches(parts)
    # These put what is plain into the parser, so they come before its description.
    before.note_earlier_parsers(caught, args, parts)
    fields = before.port_namespace(caught, parts)
    after.port_own_help(caught, parts)
    routines = read_routines(caught, args, context, parts)

    describer = Describer(Stubs(caught.parser, context))
    machine = take_out_machine(caught.parser, describer.stubs)
    variables: Dict[str, Optional[str]] = {**machine.environment, "COLUMNS": "80"}
    method = caught.parse.method if caught.parse else "parse_args"
    with environment(variables):
        steps = {name: each.describe(describer.stubs.program) for name, each in routines._asdict().items()}
        tool = describer.describe_tool(caught.parser, machine)
    note_parts(caught, args, describer, routines.covered(), parts)
    tool.update(steps=steps, lateExits=routines.after.late_exits, wordsTaken=caught.words_taken(args))
    tool.update(method=method, warning=caught.warning, parts=parts.left, notes=parts.notes)
    return Session(describer, routines, stock, method, fields, variables), tool


def read_routines(caught: Caught, args: List[str], context: Context, parts: Parts) -> Routines:
    """The parser is worth porting even where the code around it cannot be read."""
    if caught.parse and not running_calls(caught):
        text = "the code that parses has no source here, so what it checks after the parse is not known"
        parts.add("refusal", caught.parse.place, text)
    try:
        return find_routines(caught, args, context)
    except Exception as error:
        text = f"what the tool does around its parse could not be read ({type(error).__name__}: {error})"
        parts.add("refusal", caught.parse.place if caught.parse else "", text)
        return no_routines(caught, context)


def note_parts(caught: Caught, args: List[str], describer: Describer, covered: Set[Any], parts: Parts) -> None:
    arguments = [argument for _, argument in describer.arguments.values()]
    note_rewritten_line(caught, args, parts)
    after.note_refusals(caught, [argument.converter for argument in arguments], covered, parts)
    after.note_second_parsers(caught, args, covered, parts)
    note_handlers(caught, parts)
    after.note_program_name(caught.parser, parts)
    for parser, _ in describer.parsers:
        note_overrides(parser, parts)
        note_config(parser, caught.stack[0].place if caught.stack else "", parts)
    others = [argument.where for argument in arguments if has_other_choices(argument)]
    if others:
        parts.notes.append(f"An error lists the choices of {', '.join(others)} by the values that the port has.")
