"""What the tool does before its parser gets the line: an earlier parser, and a filled namespace."""

import argparse
import ast
import copy
from typing import Any, Dict, List, Optional

from ..describe.outline import name_of
from ..run.capture import Caught
from ..run.parses import Parse
from .parts import Parts


def note_earlier_parsers(caught: Caught, args: List[str], parts: Parts) -> None:
    parser, main = caught.parser, caught.parse
    for parse in caught.earlier:
        if main and args and main.words == [caught.probe] and args[0] in parse.words:
            parts.notes.append(f"This parser reads what follows `{' '.join(args)}`; {parse.place} reads the start.")
            continue
        if caught.probe not in parse.words:
            continue
        lacking = [action for action in parse.parser._actions if not is_in(parser, action)]
        names = ", ".join(map(name_of, lacking))
        is_joined = lacking and main and main.args is parse.extras and can_join(parser, lacking)
        if is_joined:
            for action in lacking:
                hidden = copy.copy(action)
                hidden.help = argparse.SUPPRESS
                parser._add_action(hidden)
            text = f"an earlier parser takes {names}, added here and hidden from help; port what the tool does with it"
        elif lacking:
            text = f"an earlier parser takes {names}, which this one lacks"
        else:
            text = "the line is parsed once before, and what the tool then changes in its parser is not ported"
        parts.add("parser", parse.place, text, [] if is_joined else [action.dest for action in lacking])


def is_in(parser: Any, action: argparse.Action) -> bool:
    if action.option_strings:
        return all(flag in parser._option_string_actions for flag in action.option_strings)
    return any(each.dest == action.dest for each in parser._actions)


def can_join(parser: Any, actions: List[argparse.Action]) -> bool:
    """The earlier parser takes its options anywhere on the line, and this one would not after a command."""
    takes_rest = any(each.nargs in (argparse.PARSER, argparse.REMAINDER) for each in parser._actions)
    taken = {*parser._option_string_actions, *(each.dest for each in parser._actions), *parser._defaults}
    return not takes_rest and all(
        each.option_strings and not each.required and taken.isdisjoint([*each.option_strings, each.dest])
        for each in actions
    )


def port_namespace(caught: Caught, parts: Parts) -> Dict[str, Any]:
    """Turns the fields of `namespace=Namespace(level=5)` into defaults. Returns those, for the check to pass again."""
    parse = caught.parse
    if not parse or parse.namespace is None:
        return {}
    fields = literal_fields(parse)
    if fields is not None and all(can_be_default(caught.parser, name, value) for name, value in fields.items()):
        caught.parser.set_defaults(**fields)
        return fields
    names = list(getattr(parse.namespace, "__dict__", {}))
    holds = f", which holds {', '.join(names)}" if names else ""
    text = f"the parse fills a {type(parse.namespace).__name__} of the tool's{holds}"
    parts.add("namespace", parse.place, text, names)
    return {}


def literal_fields(parse: Parse) -> Optional[Dict[str, Any]]:
    """Only what the source spells out, since any other value may be this machine's."""
    if type(parse.namespace) is not argparse.Namespace:
        return None
    node = parse.argument(1, "namespace")
    if isinstance(node, ast.Name):
        assignments = [each for each in parse.stack[0].so_far() if isinstance(each, ast.Assign)]
        uses = [each for each in assignments if node.id in {getattr(n, "id", None) for n in ast.walk(each.targets[0])}]
        uses = [each for each in uses if not parse.stack[0].is_at(each)]
        node = uses[0].value if len(uses) == 1 else None
    try:
        fields = {each.arg: ast.literal_eval(each.value) for each in node.keywords}
    except (AttributeError, ValueError):
        fields = {}
    return fields if fields.keys() == vars(parse.namespace).keys() else None


def can_be_default(parser: Any, name: str, value: Any) -> bool:
    """Unlike a field of the namespace, a default goes through `type`, fills a positional and may show in help."""
    shows_defaults = isinstance(parser._get_formatter(), argparse.ArgumentDefaultsHelpFormatter)
    return all(
        action.option_strings
        and (action.type in (None, str) or not isinstance(value, str))
        and not (action.help and (shows_defaults or "%(default)" in action.help))
        for action in parser._actions
        if action.dest == name
    )
