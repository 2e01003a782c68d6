"""What the tool does before its parser gets the line: an earlier parser, a rewritten `argv`, a filled namespace."""

import argparse
import ast
import copy
import sys
from typing import Any, Dict, List, Optional

from .capture import Caught
from .parses import METHODS, Parse
from .parts import Parts
from .places import Caller

CHANGES = ("append", "extend", "insert", "remove", "pop", "clear", "sort", "reverse")


def name_of(action: argparse.Action) -> str:
    return max(action.option_strings or [action.dest], key=len)


def note_earlier_parsers(caught: Caught, args: List[str], parts: Parts) -> None:
    parser, main = caught.parser, caught.parse
    for parse in caught.earlier:
        if main and args and main.words == ["--help"] and args[0] in parse.words:
            parts.notes.append(f"This parser reads what follows `{' '.join(args)}`; {parse.place} reads the start.")
            continue
        if "--help" not in parse.words:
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


def note_rewritten_line(caught: Caught, args: List[str], parts: Parts) -> None:
    """Only the source is quoted. The words themselves may have come from a variable."""
    count = len(parts.left)
    for caller in reversed(caught.stack):
        for node in changes_to_line(caller):
            parts.add("argv", caller.source.place(node), f"the line is rewritten: {caller.source.quote(node)}")
    parse = caught.parse
    if not parse or parse.is_through_library or len(parts.left) > count:
        return
    line = [*args, "--help"]
    if parse.words != line and not (caught.earlier and set(parse.words) <= set(line)):
        parts.add("argv", parse.place, "the line is rewritten before this parse")


def changes_to_line(caller: Caller) -> List[Any]:
    """A rewrite may depend on the line, so that only the source shows it."""

    def is_line(node: Any) -> bool:
        value = caller.value_of(node)
        return value is sys.argv or (type(value) in (list, tuple) and "--help" in value and not is_table(node))

    def is_table(node: Any) -> bool:
        return getattr(node, "id", "").isupper()

    def mentions_line(node: Any) -> bool:
        return any(map(is_line, ast.walk(node)))

    found = []
    for statement in caller.so_far():
        value = getattr(statement, "value", None)
        targets = getattr(statement, "targets", [getattr(statement, "target", None)])
        if isinstance(statement, ast.Expr) and isinstance(value, ast.Call) and isinstance(value.func, ast.Attribute):
            is_change = value.func.attr in CHANGES and is_line(value.func.value)
        elif isinstance(statement, ast.AugAssign):
            is_change = is_line(statement.target)
        elif isinstance(statement, (ast.Assign, ast.AnnAssign, ast.Delete)):
            items = [each for each in targets if isinstance(each, ast.Subscript) and not is_program_name(each)]
            is_change = any(is_line(each.value) for each in items)
            is_change = is_change or (any(map(is_line, targets)) and value is not None and not is_same_line(value))
        else:
            is_change = False
        if is_change:
            found.append(statement)
    for call in caller.calls():
        given = [*call.args, *(each.value for each in call.keywords)]
        is_parse = getattr(call.func, "attr", None) in METHODS
        for node in given[:1] if is_parse else given:
            is_built = isinstance(node, (ast.BinOp, ast.IfExp, ast.BoolOp, ast.List, ast.ListComp))
            if (is_built or is_parse) and mentions_line(node) and not is_same_line(node):
                found.append(node)
    return found


def is_program_name(item: ast.Subscript) -> bool:
    index = item.slice.value if type(item.slice).__name__ == "Index" else item.slice  # type: ignore[attr-defined]
    return isinstance(index, ast.Constant) and index.value == 0


def is_same_line(node: Any) -> bool:
    """Whether the expression only passes the line on, or a part of it."""
    if isinstance(node, ast.IfExp):
        return is_same_line(node.body) and is_same_line(node.orelse)
    if isinstance(node, ast.BoolOp):
        return all(map(is_same_line, node.values))
    if isinstance(node, ast.Subscript):
        return is_same_line(node.value)
    if isinstance(node, ast.Call):
        if getattr(node.func, "attr", None) == "copy":
            return True
        return getattr(node.func, "id", None) in ("list", "tuple") and all(map(is_same_line, node.args))
    if isinstance(node, (ast.List, ast.Tuple)):
        return all(isinstance(each, ast.Starred) for each in node.elts) and len(node.elts) < 2
    return isinstance(node, (ast.Name, ast.Attribute, ast.Constant))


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
